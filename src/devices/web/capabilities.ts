import { isJsonObject, mergeJson, type JsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS } from './browser-kinds.js';

const CHROMIUM_FLAGS = [
  // No traffic but the test's own.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--disable-quic',
  '--no-pings',
  '--no-first-run',
  '--disable-features=Translate,MediaRouter,OptimizationHints,AutofillServerCommunication,NetworkTimeServiceQuerying,WebRtcHideLocalIpsWithMdns',
  // Two users' calls can then connect on a machine that has no other network.
  '--allow-loopback-in-peer-connection',
  // A user whose window is behind another's must keep running at full speed.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-search-engine-choice-screen',
  // A test picture and a tone stand in for the camera and the microphone.
  '--use-fake-device-for-media-stream',
  '--autoplay-policy=no-user-gesture-required',
  // A picture then takes one frame, not three.
  '--enable-features=CDPScreenshotNewSurface',
  // Containers give /dev/shm 64 MB, which crashes pages.
  '--disable-dev-shm-usage',
];

/** Without a screen, Chromium tells pages that there is no pointer, and they lay themselves out for a phone. */
const HAS_A_MOUSE =
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4';

export function vendorOptions({ browser, capabilities }: BrowserSpec): JsonObject {
  const options = capabilities[BROWSER_KINDS[browser].optionsKey];
  return isJsonObject(options) ? options : {};
}

/** Extensions, preferences and a given profile work only in a full browser's own profile. */
export function needsOwnProfile(spec: BrowserSpec): boolean {
  const { args, extensions, prefs } = vendorOptions(spec);
  return (
    extensions !== undefined ||
    prefs !== undefined ||
    /user-data-dir|load-extension/.test(JSON.stringify(args ?? []))
  );
}

export function capabilitiesFor(spec: BrowserSpec, binary: string | undefined): JsonObject {
  const { browserName, optionsKey } = BROWSER_KINDS[spec.browser];
  const own = {
    browserName,
    // A dialog stays open until a step answers it.
    unhandledPromptBehavior: 'ignore',
    [optionsKey]: { args: argumentsFor(spec, binary) },
  };
  return mergeJson(own, spec.capabilities, binary === undefined ? {} : { [optionsKey]: { binary } });
}

function argumentsFor({ browser, headed, viewport }: BrowserSpec, binary: string | undefined): string[] {
  if (browser === 'firefox') return headed ? [] : ['-headless'];
  return [
    ...CHROMIUM_FLAGS,
    `--window-size=${viewport.width},${viewport.height}`,
    ...(headed ? [] : ['--headless', '--disable-gpu', HAS_A_MOUSE]),
    // The headless shell has no prompt for a camera or microphone, and without this refuses both.
    ...(/headless.shell/.test(binary ?? '') ? ['--use-fake-ui-for-media-stream'] : []),
    // Chromium refuses to start as root with its sandbox on.
    ...(binary !== undefined && process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
}
