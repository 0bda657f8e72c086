import type { BrowserName } from '../../protocol/config.js';

/** The facts that differ from one browser to the next. */
export interface BrowserKind {
  title: string;
  engine: 'chromium' | 'firefox' | 'webkit';
  browserName: string;
  /** The capability that holds its own options. */
  optionsKey: string;
  /** Programs that can only run headless. They start faster, and are preferred. */
  shells: string[];
  /** Names on PATH, then paths; `%NAME%` stands for a Windows variable. */
  programs: string[];
  programVariable: string;
  driver: string;
  driverVariable: string;
  install: Partial<Record<NodeJS.Platform, string>>;
  /** The only system that has it, and what to use on the others. */
  onlyOn?: [NodeJS.Platform, advice: string];
}

const CHROME = [
  'google-chrome',
  'google-chrome-stable',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '%PROGRAMFILES%/Google/Chrome/Application/chrome.exe',
  '%PROGRAMFILES(X86)%/Google/Chrome/Application/chrome.exe',
  '%LOCALAPPDATA%/Google/Chrome/Application/chrome.exe',
];
const CHROMIUM = [
  'chromium',
  'chromium-browser',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '%LOCALAPPDATA%/Chromium/Application/chrome.exe',
];

/** Where Debian, Ubuntu, Fedora and Arch put WebKitGTK's own browser. */
const MINI_BROWSER = ['lib/x86_64-linux-gnu', 'lib/aarch64-linux-gnu', 'libexec', 'lib'].flatMap((folder) =>
  ['webkit2gtk-4.1', 'webkitgtk-6.0', 'webkit2gtk-4.0'].map((name) => `/usr/${folder}/${name}/MiniBrowser`),
);

const chrome: BrowserKind = {
  title: 'Chrome or Chromium',
  engine: 'chromium',
  browserName: 'chrome',
  optionsKey: 'goog:chromeOptions',
  shells: ['chrome-headless-shell', 'chromium-headless-shell'],
  programs: [...CHROME, ...CHROMIUM],
  programVariable: 'CHROME_PATH',
  driver: 'chromedriver',
  driverVariable: 'CHROMEDRIVER_PATH',
  install: {
    linux: 'sudo apt-get install chromium chromium-driver',
    darwin: 'brew install --cask google-chrome',
    win32: 'winget install Google.Chrome',
  },
};

export const BROWSER_KINDS: Record<BrowserName, BrowserKind> = {
  chrome,
  chromium: { ...chrome, title: 'Chromium', shells: ['chromium-headless-shell'], programs: CHROMIUM },
  firefox: {
    title: 'Firefox',
    engine: 'firefox',
    browserName: 'firefox',
    optionsKey: 'moz:firefoxOptions',
    shells: [],
    programs: [
      'firefox',
      'firefox-esr',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      '%PROGRAMFILES%/Mozilla Firefox/firefox.exe',
    ],
    programVariable: 'FIREFOX_PATH',
    driver: 'geckodriver',
    driverVariable: 'GECKODRIVER_PATH',
    install: {
      linux: 'sudo apt-get install firefox-esr',
      darwin: 'brew install --cask firefox',
      win32: 'winget install Mozilla.Firefox',
    },
  },
  edge: {
    title: 'Edge',
    engine: 'chromium',
    browserName: 'MicrosoftEdge',
    optionsKey: 'ms:edgeOptions',
    shells: [],
    programs: [
      'microsoft-edge',
      'microsoft-edge-stable',
      '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
      '%PROGRAMFILES(X86)%/Microsoft/Edge/Application/msedge.exe',
    ],
    programVariable: 'EDGE_PATH',
    driver: 'msedgedriver',
    driverVariable: 'EDGEDRIVER_PATH',
    install: { darwin: 'brew install --cask microsoft-edge', win32: 'winget install Microsoft.Edge' },
  },
  webkit: {
    title: 'WebKit',
    engine: 'webkit',
    browserName: 'MiniBrowser',
    optionsKey: 'webkitgtk:browserOptions',
    shells: [],
    programs: MINI_BROWSER,
    programVariable: 'WEBKIT_PATH',
    driver: 'WebKitWebDriver',
    driverVariable: 'WEBKITDRIVER_PATH',
    install: { linux: 'sudo apt-get install webkit2gtk-driver xvfb' },
    onlyOn: ['linux', 'WebKitGTK runs only on Linux. On macOS, use safari.'],
  },
  safari: {
    title: 'Safari',
    engine: 'webkit',
    browserName: 'safari',
    optionsKey: 'safari:options',
    shells: [],
    programs: ['/Applications/Safari.app/Contents/MacOS/Safari'],
    programVariable: 'SAFARI_PATH',
    driver: 'safaridriver',
    driverVariable: 'SAFARIDRIVER_PATH',
    install: {},
    onlyOn: ['darwin', 'Safari runs only on macOS. On Linux, webkit has the same engine.'],
  },
};
