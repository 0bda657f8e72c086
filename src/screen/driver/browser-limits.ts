import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';

type Ability = 'downloads' | 'permissions' | 'denying media' | 'HTTP challenges';

const OTHER_BROWSER = 'Give this user another browser, such as with @browser:chrome.';

const ofWebKit = (title: string): Partial<Record<Ability, string>> => ({
  downloads: `Downloads cannot be checked in ${title}.\n${OTHER_BROWSER}`,
  permissions: `Permissions cannot be set in ${title}.\n${OTHER_BROWSER}`,
  'HTTP challenges': `HTTP challenges cannot be answered in ${title}.\n${OTHER_BROWSER} For HTTP steps alone, set the Authorization header.`,
});

/** By the name that a driver gives its browser: what to call it, and what a step says that needs something it lacks. */
const BROWSERS: [name: RegExp, title: string, limits: Partial<Record<Ability, string>>][] = [
  [
    /headless-shell/,
    'Chrome',
    {
      'denying media':
        'The headless shell always allows the camera and microphone. Set CHROME_PATH to a full Chrome or Chromium.',
    },
  ],
  [/^chrom/i, 'Chrome', {}],
  [/edge/i, 'Edge', {}],
  [
    /firefox/i,
    'Firefox',
    { 'denying media': `Firefox always allows its test camera and microphone.\n${OTHER_BROWSER}` },
  ],
  [/MiniBrowser/, 'WebKit', ofWebKit('WebKit')],
  [/safari/i, 'Safari', ofWebKit('Safari')],
];

function entryFor({ capabilities }: Browser): (typeof BROWSERS)[number] | undefined {
  return BROWSERS.find(([name]) => name.test(capabilities.browserName ?? ''));
}

/** Such as "Firefox 153". */
export function browserTitle(driver: Browser): string {
  const { browserName = 'Browser', browserVersion = '' } = driver.capabilities;
  const title = entryFor(driver)?.[1] ?? browserName;
  return `${title} ${browserVersion.split('.', /WebKit|Safari/.test(title) ? 2 : 1).join('.')}`.trim();
}

export function requireAbility(driver: Browser, ability: Ability): void {
  const limit = entryFor(driver)?.[2][ability];
  if (limit !== undefined) throw new StepError(limit);
}

export function isWebKit({ capabilities }: Browser): boolean {
  return /MiniBrowser|safari/i.test(capabilities.browserName ?? '');
}
