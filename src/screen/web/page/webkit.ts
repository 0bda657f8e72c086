export const IS_WEBKIT = navigator.vendor.startsWith('Apple');
