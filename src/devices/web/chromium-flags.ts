import type { BrowserSpec } from '../../project/settings.js';

const CHROMIUM_FLAGS = [
  // No traffic but the test's own.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--disable-quic',
  '--no-pings',
  '--no-first-run',
  // With MacAppCodeSignClone, each launch on macOS copies the whole app, and only a clean exit removes the copy.
  '--disable-features=Translate,MediaRouter,OptimizationHints,AutofillServerCommunication,NetworkTimeServiceQuerying,WebRtcHideLocalIpsWithMdns,MacAppCodeSignClone',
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

export function chromiumFlags({ headed, viewport }: BrowserSpec, binary: string | undefined): string[] {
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
