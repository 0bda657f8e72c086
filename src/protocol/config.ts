import type { JsonObject } from '../common/text/json.js';

export const BROWSER_NAMES = ['chrome', 'chromium', 'firefox', 'edge', 'webkit', 'safari'] as const;
export type BrowserName = (typeof BROWSER_NAMES)[number];

export interface Viewport {
  width: number;
  height: number;
}

export interface BrowserConfig {
  /** `chrome`, the default, takes Chromium where there is no Chrome. */
  browser?: BrowserName;
  /** The size of the page, in CSS pixels. */
  viewport?: Viewport;
  /** WebDriver capabilities, merged into Kraken's own. */
  capabilities?: JsonObject;
  /** A Selenium Grid or WebDriver cloud to run the browser on. For one user, `false` means this machine. */
  grid?: string | false;
}

export interface WebServerConfig {
  /** A shell command that starts the app. */
  command: string;
  /** Polled until it answers. With `{port}` in it, Kraken picks a free port and passes it as `PORT`. */
  url: string;
  cwd?: string;
  env?: Record<string, string>;
  /** Milliseconds that the app may take to answer. */
  timeout?: number;
  /** Use an app that already answers at `url`, instead of refusing to run. */
  reuseExisting?: boolean;
}

/** What a team owns. Addresses are paths such as `/checkout`, or globs such as `api.example.com/v1/**`. */
export interface TeamConfig {
  name: string;
  urls?: string[];
  requests?: string[];
  selectors?: string[];
  pageObjects?: string[];
  tags?: string[];
}

/** The contents of `kraken.config.{json,js,mjs,ts}`. Lengths of time are in milliseconds. */
export interface KrakenConfig extends Omit<BrowserConfig, 'browser'> {
  /** `chrome`, the default, takes Chromium where there is no Chrome. With a list, the tests run on each. */
  browser?: BrowserName | BrowserName[];
  /** Files, folders or globs to run when the command names none. */
  features?: string | string[];
  /** A tag expression that tests must match. */
  tags?: string;
  /** What relative addresses are resolved against. */
  baseUrl?: string;
  /** The base URL for HTTP steps, where it is not `baseUrl`. */
  apiUrl?: string;
  /** Starts a mail catcher on loopback, on a free port or the given one. */
  smtp?: boolean | { port: number };
  headed?: boolean;
  /** Browser settings for single users, keyed like `"@user2"`. */
  users?: Record<string, BrowserConfig>;
  /** How long a step or hook may work. */
  timeout?: number;
  /** How long a step waits for its element or condition. */
  waitTimeout?: number;
  signals?: {
    /** How long a wait lasts when it states no length. */
    timeout?: number;
    /** Signals may come from outside the test, so a wait never fails early. */
    external?: boolean;
  };
  /** A file of properties, laid over properties.json. */
  properties?: string;
  /** Further property keys whose values are masked. */
  secrets?: string[];
  seed?: number;
  /** When to save a picture of a user's screen. */
  screenshots?: 'step' | 'failure' | 'off';
  /** How many tests run side by side. */
  workers?: number;
  /** How often a failed test is tried again. */
  retries?: number;
  /** This machine's share of the tests, such as `"2/3"`. */
  shard?: string;
  /** Start every worker and browser afresh. */
  isolate?: boolean;
  /** End a sleep step as soon as the page is quiet. */
  smartWaits?: boolean;
  /** Fail a check that holds only for a part of a word, an unsent message, or a part of a virtual list. */
  strictChecks?: boolean;
  /** Outline the element that each action touches. */
  spotlight?: boolean;
  /** A pause before each step. */
  slowMo?: number;
  /** Each failure names the likeliest of these. */
  teams?: TeamConfig[];
  /** Remove all but this many of the newest runs from reports/. */
  keepRuns?: number;
  /** Fail the run if the suite's health is below this, out of 100. */
  minScore?: number;
  /** Check each page visited with axe-core, for the report. */
  a11y?: boolean;
  /** Run each test this many times. */
  repeat?: number;
  /** Delay steps at random, to find races. A text such as `"2:14=300"` replays given delays. */
  jitter?: boolean | string;
  /** Fail a test before it starts when lint is certain that it cannot pass. On by default. */
  precheck?: boolean;
  /** Stop after the first test that fails. */
  bail?: boolean;
  /** How many percent of a picture's pixels may differ. The default is 0. */
  pictureTolerance?: number;
  /** How far apart two colours may be and count as one, where 1 is from black to white. The default is 0.02. */
  colorTolerance?: number;
  /** Open the prompt at each test's first failure. */
  debug?: boolean;
  /** Show the drivers' and servers' logs. */
  verbose?: boolean;
  webServer?: WebServerConfig;
  /** Of the project's files that are neither UTF-8 nor UTF-16, such as `windows-1251`. By default it is detected. */
  encoding?: string;
  /** Files, folders or globs with `Definition:` blocks that every feature may use. */
  definitions?: string | string[];
  expand?: {
    /** Modules whose default export is a pass that `kraken expand` applies after its own. */
    passes?: string[];
  };
  appium?: {
    /** A running Appium server or a device cloud, to use in place of local devices. */
    url?: string;
  };
}
