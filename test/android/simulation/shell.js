// What the simulated device's shell answers. A command that is not here gets an empty answer.
import ApkReader from '@devicefarmer/adbkit-apkreader';

export const STAYS_OPEN = Symbol('stays open');

const PROPERTIES = {
  'ro.build.version.sdk': '34',
  'ro.build.version.release': '14',
  'ro.product.manufacturer': 'Simulated',
  // Emulators of one version all have the same.
  'ro.serialno': 'EMULATOR35X1X20X0',
  'sys.boot_completed': '1',
};
const GRANTABLE = ['android.permission.CAMERA', 'android.permission.RECORD_AUDIO'];
const TEST_SERVER = 'io.appium.uiautomator2.server';

/** The rules are those of Android's PackageManagerService. An install over an app keeps its data, and stops it. */
export async function install(phone, bytes, command) {
  const manifest = await (await ApkReader.open(bytes)).readManifest();
  const has = (flag) => command.replaceAll("'", '').split(' ').includes(flag);
  const refuse = (code) => `Failure [INSTALL_FAILED_${code}]`;
  if (manifest.application?.testOnly && !has('-t')) return refuse('TEST_ONLY');
  if (manifest.versionCode < phone.packages.get(manifest.package)?.versionCode && !has('-d'))
    return refuse('VERSION_DOWNGRADE');
  phone.packages.set(manifest.package, manifest);
  phone.installs.push(manifest.package);
  phone.running.delete(manifest.package);
  return 'Success';
}

function describePackage(phone, name) {
  const manifest = phone.packages.get(name);
  if (!manifest) return `Unable to find package: ${name}`;
  const permissions = GRANTABLE.map(
    (permission) => `      ${permission}: granted=${phone.granted.has(permission)}`,
  );
  return [
    `  Package [${name}] (abc):`,
    `    versionCode=${manifest.versionCode ?? 1} targetSdk=34`,
    `    versionName=${manifest.versionName ?? '1'}`,
    '    runtime permissions:',
    ...permissions,
  ].join('\n');
}

/** It tells of every process that crashes, and stops there unless it is told to go on. */
function monkey(phone, flags, events) {
  const troubles = [
    '// CRASH: com.android.bystander (pid 8)',
    ...(phone.monkeyMeets ? [`// ${phone.monkeyMeets}: ${phone.foreground} (pid 9)`] : []),
  ];
  const goesOn = flags.includes('--ignore-crashes') && flags.includes('--ignore-timeouts');
  return [
    `:Monkey: count=${events}`,
    ...(goesOn
      ? [...troubles, `Events injected: ${events}`, '// Monkey finished']
      : [troubles[0], '** Monkey aborted due to error.']),
  ].join('\n');
}

const ANSWERS = [
  [
    /^getprop (\S+)/,
    (phone, name) => ({ ...PROPERTIES, ...phone.properties, 'ro.product.model': phone.model })[name] ?? '',
  ],
  [/^setprop (debug\.\S+) (\S+)/, (phone, name, value) => void (phone.properties[name] = value)],
  [/^echo (.*)/, (_phone, text) => text],
  [
    /^settings get global (wifi_on|mobile_data)/,
    (phone, name) => (phone.switchedOff.has(name.replace(/_on|mobile_/, '')) ? '0' : '1'),
  ],
  [
    /^(?:svc|cmd -w|cmd phone) (wifi|data) (?:set-wifi-enabled )?(en|dis)able/,
    (phone, name, verb) => void phone.switchedOff[verb === 'en' ? 'delete' : 'add'](name),
  ],
  [/^wm size/, () => 'Physical size: 1000x2000'],
  [/^wm density/, () => 'Physical density: 420'],
  [/^dumpsys input$/, (phone) => `SurfaceOrientation: ${phone.screen.orientation === 'PORTRAIT' ? 0 : 1}`],
  [/^dumpsys package (\S+)/, describePackage],
  [
    /^dumpsys activity services io.appium.settings/,
    () => 'ServiceRecord{1 u0 io.appium.settings/.ForegroundService}\nisForeground=true',
  ],
  [
    /^dumpsys activity processes/,
    (phone) => [...phone.running].map((name) => `ProcessRecord{a1 99:${name}/u0a1}`).join('\n'),
  ],
  [
    /^dumpsys window/,
    ({ foreground, activity }) =>
      `mScreenOnFully=true\n  mCurrentFocus=Window{1 u0 ${foreground}/${activity}}\n  mFocusedApp=ActivityRecord{2 u0 ${foreground}/${activity} t1}`,
  ],
  [/^dumpsys power/, () => 'mWakefulness=Awake'],
  [
    /^(?:cmd package|pm) list packages/,
    (phone) =>
      [...phone.packages]
        .map(([name, { versionCode = 1 }]) => `package:${name} versionCode:${versionCode}`)
        .join('\n'),
  ],
  [
    /^(?:cmd package|pm) path (\S+)/,
    (phone, name) => (phone.packages.has(name) ? `package:/data/app/${name}/base.apk` : { exitCode: 1 }),
  ],
  [
    /^cmd package resolve-activity --brief (\S+)/,
    (phone, name) => (phone.packages.has(name) ? `${name}/.Launcher` : 'No activity found'),
  ],
  [
    /^pm list instrumentation/,
    () =>
      `instrumentation:${TEST_SERVER}.test/androidx.test.runner.AndroidJUnitRunner (target=${TEST_SERVER})`,
  ],
  [
    /^(pm install .*?)'?(\/data\/\S+?)'?$/,
    (phone, command, path) => install(phone, phone.files.get(path), command),
  ],
  [
    /^(?:cmd package|pm) '?uninstall'? .*?'?([\w.]+)'?$/,
    (phone, name) => (phone.packages.delete(name) ? 'Success' : 'Failure'),
  ],
  [/^pm clear (\S+)/, (phone) => (phone.granted.clear(), 'Success')],
  [/^pm grant \S+ ([\w.]+)/, (phone, permission) => void phone.granted.add(permission)],
  [/^am start\S* .*-n '?([\w.]+)\/([\w.$\\]+)/, (phone, name, activity) => phone.launch(name, activity)],
  [/^am start .*-d app:\/\/(\w+)/, (phone, layout) => phone.screen.show(layout)],
  [/^am force-stop (\S+)/, (phone, name) => void phone.running.delete(name)],
  [/^am instrument/, (phone) => ((phone.instrumented = true), STAYS_OPEN)],
  [/^input keyevent 3$/, (phone) => void (phone.foreground = 'launcher')],
  [/^input tap/, (phone) => void (phone.monkeyMeets && phone.crash())],
  [/^monkey (.*) (\d+)$/, monkey],
  [/logcat.* '?-c/, () => ''],
  [/logcat/, () => STAYS_OPEN],
  [
    /^\[ -e '?(.+?)'? \] && echo __PASS__/,
    (phone, path) => (phone.files.has(path) ? '__PASS__' : { exitCode: 1 }),
  ],
  [/^cat '?([^']+)/, (phone, path) => String(phone.files.get(path) ?? '')],
  [/^ps --help/, () => '-A\tAll processes'],
  [/^ps/, () => 'USER PID PPID VSZ RSS WCHAN ADDR S NAME\nu0_a1 50 1 1 1 0 0 S io.appium.settings'],
];

/** A text, `{ exitCode }`, STAYS_OPEN, or nothing. */
export function answer(phone, command) {
  for (const [pattern, respond] of ANSWERS) {
    const match = pattern.exec(command);
    if (match) return respond(phone, ...match.slice(1));
  }
  return '';
}
