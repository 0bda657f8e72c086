import type { BrowserName } from '../../protocol/config.js';

/** The facts that differ from one browser to the next. */
export interface BrowserKind {
  title: string;
  browserName: string;
  optionsKey: 'goog:chromeOptions' | 'moz:firefoxOptions' | 'ms:edgeOptions';
  /** Programs that can only run headless. They start faster, and are preferred. */
  shells: string[];
  /** Names on PATH, then paths; `%NAME%` stands for a Windows variable. */
  programs: string[];
  programVariable: string;
  driver: string;
  driverVariable: string;
  install: Partial<Record<NodeJS.Platform, string>>;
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

const chrome: BrowserKind = {
  title: 'Chrome or Chromium',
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
};
