import type { Faker } from '@faker-js/faker';
import { StepError } from '../common/errors/step-errors.js';

type Range = number | { min?: number; max?: number; precision?: number };
type Methods = Record<string, (...args: never[]) => unknown>;

const INSTALL_6 =
  "Install the version that kraken-node had, which then wins over Kraken's: npm install @faker-js/faker@6.3.1";

/** Adds to a Faker the names and positional arguments of version 6. Today's still work. */
export function withVersion6Names(faker: Faker): Faker {
  const modules = faker as unknown as Record<string, object | undefined>;
  const old = oldMethods({ ...faker } as Faker);
  const renamed: Record<string, string> = { name: 'person', address: 'location' };
  for (const [name, methods] of Object.entries(old)) {
    modules[name] = explainMissing(name, { ...modules[renamed[name] ?? name], ...methods });
  }
  const gone = (name: string) => (): never => {
    throw new StepError(`faker.${name} is gone since Faker 6.\n${INSTALL_6}`);
  };
  Object.defineProperty(faker, 'locale', {
    get: () => 'en',
    set: (locale) => void (locale === 'en' || gone('locale')()),
  });
  const fake = (pattern: string): string => faker.helpers.fake(pattern);
  return Object.assign(faker, { fake, unique: gone('unique'), setLocale: gone('setLocale') });
}

function explainMissing(module: string, methods: object): object {
  return new Proxy(methods, {
    get(target, name): unknown {
      if (name in target || typeof name === 'symbol' || name === 'then' || name === 'toJSON')
        return Reflect.get(target, name);
      throw new StepError(`faker.${module}.${name} is not in today's Faker.\n${INSTALL_6}`);
    },
  });
}

/** Version 6 took these as separate arguments, where today's takes one object. */
function positional<Options>(
  method: (options: Options) => unknown,
  ...names: string[]
): (...args: unknown[]) => unknown {
  return (...args) => {
    const [first] = args;
    if (typeof first === 'object' && first !== null && Object.getPrototypeOf(first) === Object.prototype)
      return method(first as Options);
    const given = names
      .map((name, index) => [name, args[index]] as const)
      .filter(([, value]) => value !== undefined && value !== null);
    return method(Object.fromEntries(given) as Options);
  };
}

function oldMethods({
  number,
  string,
  person,
  location,
  helpers,
  internet,
  date,
  word,
  lorem,
  ...others
}: Faker): Record<string, Methods> {
  const { company, commerce, color, image, finance, phone, datatype, git } = others;
  const numberIn = (range: Range = {}, usualPrecision = 1): number => {
    const {
      min = 0,
      max = min + 99_999,
      precision = usualPrecision,
    } = typeof range === 'number' ? { max: range } : range;
    return precision === 1 ? number.int({ min, max }) : number.float({ min, max, multipleOf: precision });
  };
  const numberOrBoolean = {
    number: (range?: Range) => numberIn(range),
    float: (range?: Range) => numberIn(typeof range === 'number' ? { precision: range } : range, 0.01),
    uuid: () => string.uuid(),
    boolean: (options?: number) => datatype.boolean(options),
    hexaDecimal: (length = 1) => string.hexadecimal({ length }),
  };
  const pick = (array: unknown[] = ['a', 'b', 'c']): unknown => helpers.arrayElement(array);
  const anyValue = (): string | number => (datatype.boolean() ? string.sample(10) : numberIn());
  return {
    datatype: {
      ...numberOrBoolean,
      hexadecimal: numberOrBoolean.hexaDecimal,
      string: (length = 10) => string.sample(length),
      bigInt: () => number.bigInt(),
      array: (length = 10) => Array.from({ length }, anyValue),
      json: () => JSON.stringify(Object.fromEntries(['foo', 'bar', 'name'].map((key) => [key, anyValue()]))),
      datetime: (range: Range = {}) => {
        const { min = Date.UTC(1990, 0), max = Date.UTC(2100, 0) } =
          typeof range === 'number' ? { max: range } : range;
        return new Date(number.int({ min, max }));
      },
    },
    random: {
      ...numberOrBoolean,
      word: () => word.sample(),
      words: (count?: number) => word.words(count),
      alpha: (options: number | { count?: number; upcase?: boolean; bannedChars?: string[] } = 1) => {
        const {
          count = 1,
          upcase = false,
          bannedChars = [],
        } = typeof options === 'number' ? { count: options } : options;
        return string.alpha({ length: count, casing: upcase ? 'upper' : 'lower', exclude: bannedChars });
      },
      alphaNumeric: (length = 1) => string.alphanumeric({ length, casing: 'lower' }),
      numeric: (length = 1) => string.numeric({ length, allowLeadingZeros: false }),
      arrayElement: pick,
      arrayElements: (array: unknown[] = ['a', 'b', 'c'], count?: number) =>
        helpers.arrayElements(array, count),
      objectElement: (object: object, field?: string) =>
        pick(field === 'key' ? Object.keys(object) : Object.values(object)),
      image: () => image.url(),
      locale: () => location.language().alpha2,
    },
    name: {
      findName: positional(person.fullName.bind(person), 'firstName', 'lastName'),
      title: () => person.jobTitle(),
      firstName: (sex?: unknown) => person.firstName(sexOf(sex)),
      lastName: (sex?: unknown) => person.lastName(sexOf(sex)),
    },
    address: {
      cityName: () => location.city(),
      streetName: () => location.street(),
      stateAbbr: () => location.state({ abbreviated: true }),
      latitude: (max = 90, min = -90) => location.latitude({ min, max }).toFixed(4),
      longitude: (max = 180, min = -180) => location.longitude({ min, max }).toFixed(4),
    },
    internet: {
      userName: positional(internet.username.bind(internet), 'firstName', 'lastName'),
      email: positional(internet.email.bind(internet), 'firstName', 'lastName', 'provider'),
      exampleEmail: positional(internet.exampleEmail.bind(internet), 'firstName', 'lastName'),
      password: positional(internet.password.bind(internet), 'length', 'memorable', 'pattern', 'prefix'),
      url: (options?: object) => internet.url({ appendSlash: false, ...options }),
      avatar: () => image.avatar(),
      color: () => color.rgb(),
    },
    date: {
      past: positional(date.past.bind(date), 'years', 'refDate'),
      future: positional(date.future.bind(date), 'years', 'refDate'),
      recent: positional(date.recent.bind(date), 'days', 'refDate'),
      soon: positional(date.soon.bind(date), 'days', 'refDate'),
      between: positional(date.between.bind(date), 'from', 'to'),
    },
    phone: { phoneNumber: (format?: string) => (format ? helpers.replaceSymbols(format) : phone.number()) },
    company: { companyName: () => company.name(), bs: () => company.buzzPhrase() },
    commerce: {
      color: () => color.human(),
      price: positional(commerce.price.bind(commerce), 'min', 'max', 'dec', 'symbol'),
    },
    finance: {
      account: (length?: number) => finance.accountNumber(length),
      amount: positional(finance.amount.bind(finance), 'min', 'max', 'dec', 'symbol'),
    },
    image: { image: () => image.url(), imageUrl: positional(image.url.bind(image), 'width', 'height') },
    helpers: {
      randomize: pick,
      replaceSymbolWithNumber: (text = '') => text.replaceAll('#', () => string.numeric()),
    },
    lorem: { word: (length?: number) => lorem.word(length) },
    git: { shortSha: () => git.commitSha({ length: 7 }) },
  };
}

function sexOf(given: unknown): 'male' | 'female' | undefined {
  return given === 0 || given === 'male' ? 'male' : given === 1 || given === 'female' ? 'female' : undefined;
}
