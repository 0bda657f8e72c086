/** Runs in the page, and so stands alone. Why the page was not loaded, where the browser shows its own error page. */
export function loadFailure(): string | null {
  const { body, documentURI: address } = document;
  if (/^(chrome-error:|safari-resource:|about:(neterror|certerror|httpsonlyerror|blocked))/.test(address))
    return (
      /ERR_\w+/.exec(body?.innerText ?? '')?.[0] ??
      /[?&]e=(\w+)/.exec(address)?.[1] ??
      'the browser shows its error page'
    );
  // WebKitGTK writes the reason into a blank page that has no origin.
  const isBare =
    address === 'about:blank' && origin === 'null' && self === top && body?.childElementCount === 0;
  return (isBare && navigator.vendor.startsWith('Apple') && body.textContent) || null;
}
