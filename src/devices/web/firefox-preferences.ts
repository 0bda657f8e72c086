/** Firefox as Kraken's Chromium is: a desktop with a mouse, a clipboard, a test camera, and no traffic but the test's own. */
export const FIREFOX_PREFERENCES = {
  // A fine pointer that can hover. Without a screen, Firefox tells pages that there is none.
  'ui.primaryPointerCapabilities': 6,
  'ui.allPointerCapabilities': 6,
  'dom.events.testing.asyncClipboard': true,
  'media.navigator.streams.fake': true,
  'media.navigator.permission.disabled': true,
  'media.autoplay.default': 0,
  // Two users' calls can then connect on a machine that has no other network.
  'media.peerconnection.ice.loopback': true,
  'media.peerconnection.ice.obfuscate_host_addresses': false,
  // The driver's input does not reach a frame in another process.
  'fission.webContentIsolationStrategy': 0,
  // The panel would take the keyboard's focus from the page.
  'browser.download.alwaysOpenPanel': false,
  'network.http.http3.enable': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'extensions.getAddons.cache.enabled': false,
};
