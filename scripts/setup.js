// Gets a fresh clone ready for the demo, or with --tests for the test suite. Needs nothing but Node.
import { spawn } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const CHROME = ['chromium', 'chromium-browser', 'google-chrome', '/Applications/Google Chrome.app'];

/** The programs that will do, and the Debian packages to install when none is there. */
const FOR_THE_DEMO = [
  {
    programs: [...CHROME, process.env.CHROME_PATH],
    packages: ['chromium', 'chromium-driver', 'chromium-headless-shell'],
  },
  // WebdriverIO downloads the driver for Google's own Chrome.
  {
    programs: ['chromedriver', ...CHROME.slice(2), process.env.CHROMEDRIVER_PATH],
    packages: ['chromium-driver'],
  },
];
const FOR_THE_TESTS = [
  { programs: ['chromium'], packages: ['chromium'] },
  { programs: ['chromedriver'], packages: ['chromium-driver'] },
  { programs: ['chromium-headless-shell'], packages: ['chromium-headless-shell'] },
  { programs: ['firefox-esr'], packages: ['firefox-esr'] },
  { programs: ['WebKitWebDriver'], packages: ['webkit2gtk-driver'] },
  { programs: ['adb'], packages: ['adb'] },
  { programs: ['aapt2'], packages: ['aapt'] },
  { programs: ['/usr/share/android-framework-res/framework-res.apk'], packages: ['android-framework-res'] },
  { programs: ['apksigner'], packages: ['apksigner'] },
  { programs: ['zipalign'], packages: ['zipalign'] },
  { programs: ['java'], packages: ['default-jre-headless'] },
  { programs: ['xvfb-run'], packages: ['xvfb', 'xauth'] },
  { programs: ['xdotool'], packages: ['xdotool'] },
  { programs: ['tmux'], packages: ['tmux'] },
  { programs: ['openssl'], packages: ['openssl'] },
  { programs: ['git'], packages: ['git'] },
];

function has(program) {
  if (!program) return false;
  const folders = (process.env.PATH ?? '').split(delimiter);
  return /[/\\]/.test(program)
    ? existsSync(program)
    : folders.some((folder) => existsSync(join(folder, program)));
}

/** Resolves to whether it succeeded. */
function run(command, ...args) {
  console.log(`> ${[command, ...args].join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // On Windows npm is a batch file, which only a shell can start.
  const child = spawn(command, args, { stdio: 'inherit', env, shell: process.platform === 'win32' });
  return new Promise((resolve) =>
    child.on('error', () => resolve(false)).on('close', (code) => resolve(code === 0)),
  );
}

async function installSystemPackages(needs) {
  const missing = needs.filter(({ programs }) => !programs.some(has));
  const packages = [...new Set(missing.flatMap((need) => need.packages))];
  if (packages.length === 0) return;
  const asRoot = process.getuid?.() === 0 ? [] : process.stdin.isTTY ? ['sudo'] : ['sudo', '-n'];
  if (has('apt-get') && (asRoot.length === 0 || has('sudo'))) {
    console.log(`Installing with apt: ${packages.join(' ')}`);
    const install = [
      'apt-get',
      'install',
      '-y',
      '-qq',
      '--no-install-recommends',
      'fonts-liberation',
      ...packages,
    ];
    if ((await run(...asRoot, 'apt-get', 'update', '-qq')) && (await run(...asRoot, ...install))) return;
  }
  const command = { darwin: 'brew install --cask google-chrome', win32: 'winget install Google.Chrome' }[
    process.platform
  ];
  console.warn(`\nThese were not found and could not be installed: ${packages.join(' ')}`);
  console.warn(`Install them, then try again: ${command ?? `sudo apt-get install ${packages.join(' ')}`}\n`);
}

async function installPackages(folder) {
  const installed = statSync(join(folder, 'node_modules/.package-lock.json'), { throwIfNoEntry: false });
  const areCurrent =
    installed !== undefined && installed.mtimeMs >= statSync(join(folder, 'package-lock.json')).mtimeMs;
  return areCurrent || run('npm', 'ci', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund');
}

const isForTests = process.argv.includes('--tests');
const system = installSystemPackages(isForTests ? FOR_THE_TESTS : FOR_THE_DEMO);
// sudo may ask for a password, which other output would bury.
if (process.stdin.isTTY) await system;
const results = await Promise.all([
  installPackages('.').then((isInstalled) => isInstalled && run('npm', 'run', 'build', '--', '--noCheck')),
  // The third-party apps and libraries that the tests drive.
  !isForTests || installPackages('test/apps'),
]);
await system;
process.exitCode = results.every(Boolean) ? 0 : 1;
