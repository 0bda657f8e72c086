import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { quote } from '../../common/text/phrases.js';
import type { Cookie } from '../../screen/driver/cookies.js';
import type { Actor, StepTopic } from '../step.js';
import { navigate } from './navigate.js';
import { siteCookies } from './site-cookies.js';

interface Login {
  format: 1;
  url: string;
  cookies: Cookie[];
  local: Record<string, string>;
  session: Record<string, string>;
}

function pathOf({ stateFolder }: Actor, name: Json): string {
  return join(stateFolder, 'logins', `${Buffer.from(asText(name)).toString('hex').slice(0, 200)}.json`);
}

async function save(actor: Actor, name: Json): Promise<void> {
  const { driver } = actor;
  const url = await driver.getUrl();
  if (!url.startsWith('http')) throw new StepError('There is no login to save: no page of the app is open.');
  const [local = {}, session = {}] = await driver.execute(() =>
    [localStorage, sessionStorage].map((storage): Record<string, string> => ({ ...storage })),
  );
  const login: Login = { format: 1, url, cookies: await siteCookies(actor), local, session };
  const path = pathOf(actor, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(login), { mode: 0o600 });
  renameSync(`${path}.${process.pid}`, path);
}

async function use(actor: Actor, name: Json): Promise<void> {
  const { driver, settings } = actor;
  let login: Login;
  try {
    login = JSON.parse(readFileSync(pathOf(actor, name), 'utf8')) as Login;
  } catch {
    throw new StepError(`No login ${quote(asText(name))} has been saved. Run the test that saves it first.`);
  }
  // The app may have got another port since the login was saved.
  const url = new URL(login.url);
  if (
    settings.baseUrl &&
    settings.webServer?.url.includes('{port}') &&
    new URL(settings.baseUrl).hostname === url.hostname
  )
    url.port = new URL(settings.baseUrl).port;
  // Cookies and storage can be set only from a page of their origin, and the app's own pages may redirect away.
  for (const page of [new URL('/robots.txt', url), url]) {
    if ((await driver.execute(() => location.origin)) !== url.origin) await navigate(actor, page.href);
  }
  for (const { domain, ...cookie } of login.cookies)
    await driver.addCookie({ ...cookie, ...(domain?.startsWith('.') && { domain }) });
  await driver.execute(
    (local, session) => {
      for (const [key, value] of Object.entries(local)) localStorage.setItem(key, value);
      for (const [key, value] of Object.entries(session)) sessionStorage.setItem(key, value);
    },
    login.local,
    login.session,
  );
  await driver.navigateTo('about:blank');
  await navigate(actor, url.href);
}

export const loginSteps: StepTopic = {
  title: 'Web: saved logins',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I save the login as {kraken-string}',
      about:
        "Keeps the page's address, cookies, and local and session storage under `.kraken/`, for later tests and runs.",
      example: 'I save the login as "admin"',
      keepsScreen: true,
      run: save,
    },
    {
      pattern: 'I use the login {kraken-string}',
      about: "Restores a saved login's cookies and storage, and opens its page.",
      example: 'I use the login "admin"',
      run: use,
    },
  ],
};
