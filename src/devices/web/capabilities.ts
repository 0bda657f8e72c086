import { isJsonObject, mergeJson, type JsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { chromiumFlags } from './chromium-flags.js';
import { FIREFOX_PREFERENCES } from './firefox-preferences.js';
import { isSnap } from './snap.js';

export function vendorOptions({ browser, capabilities }: BrowserSpec): JsonObject {
  const options = capabilities[BROWSER_KINDS[browser].optionsKey];
  return isJsonObject(options) ? options : {};
}

/** Extensions, preferences and a given profile work only in a full browser's own profile. */
export function needsOwnProfile(spec: BrowserSpec): boolean {
  const { args, extensions, prefs, profile } = vendorOptions(spec);
  return (
    (extensions ?? prefs ?? profile) !== undefined ||
    /user-data-dir|load-extension|"--?profile"/.test(JSON.stringify(args ?? []))
  );
}

/** `binary` is undefined for a browser on a grid. */
export function capabilitiesFor(spec: BrowserSpec, binary: string | undefined): JsonObject {
  const { browserName, optionsKey } = BROWSER_KINDS[spec.browser];
  // A dialog stays open until a step answers it.
  const common = { browserName, unhandledPromptBehavior: 'ignore' };
  if (spec.browser === 'safari') return mergeJson(common, spec.capabilities);
  // geckodriver finds the program inside a snap by itself, and refuses the script that starts it.
  const namesBinary = binary !== undefined && !(spec.browser === 'firefox' && isSnap(binary));
  return mergeJson(
    { ...common, [optionsKey]: optionsFor(spec, binary) },
    spec.browser === 'firefox' && binary !== undefined ? { webSocketUrl: true } : {},
    spec.capabilities,
    namesBinary ? { [optionsKey]: { binary } } : {},
  );
}

function optionsFor(spec: BrowserSpec, binary: string | undefined): JsonObject {
  if (spec.browser === 'firefox')
    return { args: spec.headed ? [] : ['-headless'], prefs: FIREFOX_PREFERENCES };
  return {
    args:
      spec.browser === 'webkit' ? ['--automation', '--autoplay-policy=allow'] : chromiumFlags(spec, binary),
  };
}
