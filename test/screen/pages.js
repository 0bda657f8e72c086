import { BROWSERS, browsersFor, isRunOn, onEachBrowser } from '../support/browsers.js';
import { runScenarios } from '../support/scenarios.js';
import { site } from '../support/site.js';

/** In each page, `say(text)` adds to a log, which `said` checks. */
export const LOG = `<meta charset=utf-8><script>function say(text) { const log = top.document.getElementById('log'); log.dataset.said = (log.dataset.said + ' ' + text).trim(); }</script><i id=log data-said=""></i>`;

export const said = (text) => `there is element "#log" with value "attribute:data-said:${text}"`;

/** Cases that bring their own page. `on(html)` gives the step that opens it, and `at(html)` its path. */
export function inlinePages() {
  const pages = {};
  const at = (page) => {
    const path = `/${Object.keys(pages).length}`;
    pages[path] = typeof page === 'string' ? LOG + page : page;
    return path;
  };
  const wordsFor = (step) =>
    step.replace(
      /^I navigate to page "(\/\d+)"$/,
      (_whole, path) => `on ${String(pages[path]).replace(LOG, '')}`,
    );
  const nameOf = (steps) =>
    steps.map((step) => (typeof step === 'string' ? wordsFor(step) : Object.keys(step))).join();
  const isByBrowser = (item) => typeof item === 'function';
  const casesFor = (browser, item) =>
    isByBrowser(item) ? item(browser) : isRunOn(browser, nameOf(item)) ? [item] : [];
  const sampleFor = (browser, cases) => {
    const sample = cases.flatMap((item) => casesFor(browser, item));
    return sample.length > 0 ? sample : cases.slice(0, 1);
  };
  /** An item may also be a function that gives the cases for a browser, which all run. */
  const run = (cases, { waitTimeout = '500', files, sharesBrowser = true, browsers } = {}) =>
    onEachBrowser(
      (browser) =>
        runScenarios(
          'web',
          sampleFor(browser, cases),
          async () => ({
            args: [
              '--browser',
              browser,
              '--base-url',
              await site(pages),
              '--wait-timeout',
              waitTimeout,
              '--screenshots',
              'off',
            ],
            files,
          }),
          { wordsFor, sharesBrowser, catchesFailures: sharesBrowser },
        ),
      browsers ?? (cases.some(isByBrowser) ? BROWSERS : browsersFor(nameOf(cases[0]), cases.length)),
    );
  return { at, on: (page) => `I navigate to page "${at(page)}"`, run };
}
