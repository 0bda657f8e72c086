// Puts in the signals that keep a script's order when its users run side by side.
import { groupBy } from '../../common/group-by.js';
import { expressionMatcher } from '../../plan/choreography/expression.js';
import { TOPICS } from '../../steps/all.js';
import { parseUsers } from '../../steps/parameter-types.js';
import type { ChoreographyRole, StepWithRole } from '../../steps/role.js';
import type { Entry, WrittenStep } from './script.js';

/** For each user: how many of that user's turns are known to be over. */
type Knowledge = Map<number, number>;

interface Role {
  does: ChoreographyRole['does'];
  users?: number[];
  text?: string;
}

const ROLES = TOPICS.flatMap(({ steps }): StepWithRole[] => steps).flatMap(
  ({ role, pattern, expression = pattern }) =>
    role && /^(send|wait|checkpoint)$/.test(role.does)
      ? [{ role, match: expressionMatcher(expression) }]
      : [],
);

function roleOf({ text }: WrittenStep): Role | undefined {
  for (const { role, match } of ROLES) {
    const args = match(text);
    const argument = (kind: string): string | undefined =>
      args?.[role.args.findIndex((each) => each === kind)]?.text;
    const users = argument('users');
    if (args)
      return { does: role.does, users: users ? parseUsers(users) : undefined, text: argument('text') };
  }
  return undefined;
}

function merge(into: Knowledge, from: Knowledge): void {
  for (const [user, turns] of from) into.set(user, Math.max(turns, into.get(user) ?? 0));
}

class Order {
  readonly steps: Map<number, WrittenStep[]>;
  readonly #knows: Map<number, Knowledge>;
  /** The script's own signals that have not been taken. */
  readonly #unread: { from: number; to: number; text?: string; knowledge: Knowledge }[] = [];
  /** Those who had the last turn. Each of them knows of all earlier ones. */
  #last: number[] = [];
  #lastName = 0;

  constructor(
    private readonly users: number[],
    private readonly isNameTaken: (name: string) => boolean,
  ) {
    this.steps = new Map(users.map((user) => [user, []]));
    this.#knows = new Map(users.map((user) => [user, new Map<number, number>()]));
  }

  endTurn(users: number[]): void {
    for (const user of users) this.#of(user).set(user, (this.#of(user).get(user) ?? 0) + 1);
    this.#last = users;
  }

  add({ steps }: Entry): void {
    const users = [...steps.keys()];
    const roles = [...steps].flatMap(([user, own]) => own.map((step) => ({ user, role: roleOf(step) })));
    const meets = roles.every(({ role }) => role?.does === 'checkpoint');
    if (meets) this.#meet(users);
    // A signal is no turn: only its place among its own user's steps matters.
    const isTurn = roles.some(({ role }) => !role || role.does === 'checkpoint');
    if (isTurn) this.#awaitLastTurn(users);
    for (const [user, own] of steps) this.steps.get(user)?.push(...own);
    if (isTurn) this.endTurn(users);
    if (meets) this.#meet(users);
    for (const { user, role } of roles) if (role?.does === 'send') this.#noteSend(user, role);
    for (const { user, role } of roles) if (role?.does === 'wait') this.#noteWait(user, role);
  }

  #awaitLastTurn(users: number[]): void {
    const isUnknown = (from: number, to: number): boolean =>
      (this.#of(to).get(from) ?? 0) < (this.#of(from).get(from) ?? 0);
    const pairs = this.#last.flatMap((from) =>
      users.filter((to) => isUnknown(from, to)).map((to) => ({ from, to })),
    );
    if (pairs.some(({ from }) => pairs.some(({ to }) => to === from))) {
      const group = this.users.filter((user) => pairs.some(({ from, to }) => user === from || user === to));
      const text = `I wait for ${group.length === this.users.length ? 'all users' : `users ${group.join(', ')}`} at "${this.#newName()}"`;
      for (const user of group) this.#write(user, text);
      return this.#meet(group);
    }
    for (const [from, receivers] of groupBy(pairs, (pair) => pair.from)) {
      const name = this.#newName();
      const isForAll = receivers.length > 1 && receivers.length === this.users.length - 1;
      for (const whom of isForAll ? ['all users'] : receivers.map(({ to }) => `user ${to}`))
        this.#write(from, `I send a signal to ${whom} containing "${name}"`);
      for (const { to } of receivers) {
        this.#write(to, `I wait for a signal containing "${name}"`);
        merge(this.#of(to), this.#of(from));
      }
    }
  }

  #meet(users: number[]): void {
    const shared: Knowledge = new Map();
    for (const user of users) merge(shared, this.#of(user));
    for (const user of users) merge(this.#of(user), shared);
  }

  #noteSend(from: number, { users = this.users.filter((user) => user !== from), text }: Role): void {
    for (const to of users) this.#unread.push({ from, to, text, knowledge: new Map(this.#of(from)) });
  }

  /** A wait that several signals could end proves no order. */
  #noteWait(user: number, { users, text }: Role): void {
    const fitting = this.#unread.filter(
      (each) => each.to === user && (text ?? each.text) === each.text && (users?.includes(each.from) ?? true),
    );
    const [first] = fitting;
    if (!first) return;
    this.#unread.splice(this.#unread.indexOf(first), 1);
    if (fitting.every(({ from }) => from === first.from)) merge(this.#of(user), first.knowledge);
  }

  #of(user: number): Knowledge {
    return this.#knows.get(user) ?? new Map<number, number>();
  }

  #write(user: number, text: string): void {
    this.steps.get(user)?.push({ text, argument: [], passwords: [] });
  }

  #newName(): string {
    const name = `turn ${++this.#lastName}`;
    return this.isNameTaken(name) ? this.#newName() : name;
  }
}

/** Each user's steps. `started` are those who took steps of their own before the first entry. */
export function inOrder(
  entries: Entry[],
  users: number[],
  started: number[],
  isNameTaken: (name: string) => boolean,
): Map<number, WrittenStep[]> {
  const order = new Order(users, isNameTaken);
  order.endTurn(started);
  for (const entry of entries) order.add(entry);
  return order.steps;
}
