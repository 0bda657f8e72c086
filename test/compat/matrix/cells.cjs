// Every command of WebdriverIO 7, as kraken-node's projects call it. This file runs in both programs.
/* global window, document */
const fs = require('node:fs');

const BOX =
  'style="width: 120px; height: 40px; padding: 0; margin: 4px; border: 0; color: #102030; font: 16px monospace"';
const MARKUP = {
  button: `<button id=x ${BOX} class="a b" value=v data-n=7> Go  <b>on</b></button>`,
  input: `<input id=x ${BOX} value=old>`,
  area: `<textarea id=x ${BOX}>old</textarea>`,
  editor: `<div id=x ${BOX} contenteditable>old</div>`,
  checkbox: `<input id=x ${BOX} type=checkbox checked>`,
  date: `<input id=x ${BOX} type=date>`,
  file: `<input id=x ${BOX} type=file>`,
  select: `<select id=x ${BOX}><option value=a>One<option value=b>Two<option value=c disabled>Three</select>`,
  host: `<div id=x ${BOX}><template shadowrootmode=open><p>In</p><p>side</p></template></div>`,
};
const STATES = [
  'present',
  'late',
  'redrawn',
  'hidden',
  'invisible',
  'covered',
  'disabled',
  'below',
  'missing',
];

const texts = async (list) => Promise.all([...(await list)].map((each) => each.getText()));
const hovered = (d) => d.execute(() => window.hovered ?? '');
const saved = async (save, file) => (await save(file), fs.statSync(file).size > 0);

/** By the kind of element that they are tried on. `e` is the element, and `d` the driver. */
const ON_ELEMENT = {
  button: [
    (e) => e.click(),
    (e) => e.click({ button: 'right' }),
    (e) => e.click({ x: 5, y: 5 }),
    (e) => e.doubleClick(),
    async (e, d) => (await e.moveTo(), hovered(d)),
    async (e, d) => (await e.moveTo({ xOffset: 3, yOffset: 3 }), hovered(d)),
    async (e, d) => (await e.dragAndDrop({ x: 200, y: 0 }), hovered(d)),
    async (e, d) => (await e.dragAndDrop(await d.$('#next')), hovered(d)),
    (e) => e.getText(),
    (e) => e.getHTML(),
    (e) => e.getHTML(false),
    (e) => e.getTagName(),
    (e) => e.getValue(),
    (e) => e.getAttribute('data-n'),
    (e) => e.getAttribute('disabled'),
    (e) => e.getProperty('className'),
    (e) => e.getProperty('nothing'),
    (e) => e.getCSSProperty('color'),
    (e) => e.getCSSProperty('margin'),
    (e) => e.getCSSProperty('backgroundColor'),
    (e) => e.getComputedLabel(),
    (e) => e.getComputedRole(),
    (e) => e.getLocation(),
    (e) => e.getSize(),
    (e) => e.getSize('width'),
    (e) => e.isClickable(),
    (e) => e.isDisplayed(),
    (e) => e.isDisplayedInViewport(),
    (e) => e.isExisting(),
    (e) => e.isEnabled(),
    (e) => e.isFocused(),
    async (e, d) => e.isEqual(await d.$('#x')),
    (e) => e.waitForClickable(),
    (e) => e.waitForDisplayed(),
    (e) => e.waitForEnabled(),
    (e) => e.waitForExist(),
    (e) =>
      e.waitUntil(async function () {
        return (await this.getTagName()) === 'button';
      }),
    async (e) => (await e.$('b')).getText(),
    (e) => texts(e.$$('b')),
    async (e) => (await e.custom$('tag', 'b')).getText(),
    (e) => texts(e.custom$$('tag', 'b')),
    async (e) => (await e.nextElement()).getText(),
    async (e) => (await e.previousElement()).getText(),
    async (e) => (await e.parentElement()).getAttribute('id'),
    async (e) => (await e.react$('Missing')).getText(),
    (e) => texts(e.react$$('Missing')),
    (e) => e.touchAction('tap'),
    async (e) => (await e.scrollIntoView(), e.isDisplayedInViewport()),
    (e) => saved((file) => e.saveScreenshot(file), 'element.png'),
    (e, d) => d.execute((each) => each.id, e),
    (e, d) => d.elementClick(e.elementId),
    (e, d) => d.getElementText(e.elementId),
    (e) => e.pause(1),
    (e) => e.execute((word) => word, 'a'),
    (e) => e.getTitle(),
  ],
  input: [
    (e) => e.setValue('new'),
    (e) => e.addValue('new'),
    (e) => e.clearValue(),
    (e) => e.getValue(),
    (e) => e.keys('Enter'),
    async (e) => (await e.click(), e.keys(['a', 'b'])),
    (e, d) => d.elementSendKeys(e.elementId, 'new'),
    (e, d) => d.elementClear(e.elementId),
  ],
  checkbox: [(e) => e.isSelected(), async (e) => (await e.click(), e.isSelected())],
  select: [
    (e) => e.selectByVisibleText('Two'),
    (e) => e.selectByAttribute('value', 'b'),
    (e) => e.selectByIndex(1),
    async (e) => (await e.$('[value=b]')).click(),
  ],
  host: [async (e) => (await e.shadow$('p')).getText(), (e) => texts(e.shadow$$('p'))],
};

const typed = (keys) => async (e, d) => (await e.click(), d.keys(keys));

/** These are tried only on an element that is present. */
const ONCE = {
  input: [
    (e) => e.setValue(''),
    (e) => e.setValue(42),
    (e) => e.setValue(['a', 1]),
    (e) => e.setValue(undefined),
    (e) => e.setValue({ a: 1 }),
    (e) => e.setValue(true),
    (e) => e.setValue('a\tb'),
    (e) => e.setValue('a\nb'),
    (e) => e.setValue('é🐙A!'),
    (e) => e.setValue('Enter'),
    (e) => e.setValue('Delete', { translateToUnicode: false }),
    (e) => e.setValue('a\uE007'),
    (e) => e.addValue(['ab', 'Backspace']),
    (_, d) => d.keys('x'),
    (_, d) => d.keys(7),
    ...[
      'a🐙é',
      'aab',
      'Ab!',
      'a b',
      'a\nb',
      'a\tb',
      'Tab',
      'Backspace',
      'Escape',
      'Space',
      'ArrowLeft',
      'Left arrow',
      'Return',
      'PageDown',
      '\uE007',
      '',
      ['Meta', 'a'],
      ['Control', 'a'],
      ['Control', 'a', 'Backspace'],
      ['Shift', 'a'],
      ['Alt', 'a'],
      ['ab', 'Enter'],
    ].map((keys) => Object.assign(typed(keys), { label: `click, keys(${JSON.stringify(keys)})` })),
    async (e, d) => (await e.click(), await d.keys(['Control', 'a']), await d.keys('Backspace'), d.keys('z')),
  ],
  area: [(e) => e.setValue('a\nb\tc'), (e) => e.addValue('new'), (e) => e.getText()],
  editor: [(e) => e.setValue('new'), (e) => e.addValue('a\nb'), (e) => e.clearValue(), (e) => e.getValue()],
  date: [(e) => e.setValue('03152027')],
  file: [(e) => e.setValue('package.json'), async (e, d) => e.setValue(await d.uploadFile('package.json'))],
  select: [
    (e) => e.selectByVisibleText('Three'),
    (e) => e.selectByVisibleText('Four'),
    (e) => e.selectByIndex(9),
    (e) => e.setValue('Two'),
    (e) => e.getText(),
    (e) => e.getValue(),
  ],
  button: [
    ...[
      'button=Go on',
      'button*=Go',
      '=Link',
      '*=Lin',
      '//button',
      '<button />',
      '.a=Go on',
      'aria/Go on',
      'b',
      '[[',
      '>>>b',
    ].map((selector) =>
      Object.assign(async (_, d) => (await d.$(selector)).isExisting(), { label: `$(${selector})` }),
    ),
    ...[
      ['<div id=y></div>', '#y'],
      ['<div id=y style="height: 0">Text</div>', '#y'],
      ['<div id=y style="height: 0; overflow: hidden">Text</div>', '#y'],
      ['<div id=y style="height: 9px; overflow: hidden"><b></b></div>', '#y'],
      ['<div style="opacity: 0"><b id=y>Text</b></div>', '#y'],
      ['<div id=y style="display: contents"><b>Text</b></div>', '#y'],
      ['<select><option>a<option id=y>b</select>', '#y'],
      ['<details><summary>a</summary><b id=y>b</b></details>', '#y'],
      ['<input id=y type=hidden>', '#y'],
      ['<a id=y style="text-transform: uppercase">Sign in</a>', '=Sign in'],
      ['<a id=y style="text-transform: uppercase">Sign in</a>', '=SIGN IN'],
      ['<a id=y hidden>Log out</a>', '*=Log'],
      ['<ul id=y><ul id=z>Deep</ul></ul>', 'ul*=Deep'],
      ['<b id=y class=button-main>Save</b>', '.button=Save'],
      ['<h2 id=y>Cart <b>2</b></h2>', 'h2=Cart'],
    ].map(([markup, selector]) =>
      Object.assign(
        async (_, d) => {
          await d.execute((html) => document.body.insertAdjacentHTML('afterbegin', html), markup);
          const [found] = await d.$$(selector);
          return found ? [await found.getAttribute('id'), await found.isDisplayed()] : 'none';
        },
        { label: `$$(${selector}) in ${markup}` },
      ),
    ),
    async (e, d) => (await d.execute(() => window.x.remove()), e.isDisplayed()),
    async (e, d) => (
      await d.execute(() => setTimeout(() => window.x.remove(), 50)),
      e.waitForDisplayed({ reverse: true, timeout: 9000 })
    ),
    async (e, d) => (
      await d.switchToFrame(await d.$('iframe')),
      e.isDisplayed().finally(() => d.switchToParentFrame())
    ),
    async (_, d) => typeof (await d.execute(() => window.nothing)),
    async (_, d) => {
      const own = await d.getWindowHandle();
      await d.execute(() => Object.assign(document.links[0], { href: '/other', target: '_blank' }).id);
      await (await d.$('a')).click();
      await d.waitUntil(async () => (await d.getTitle()) === 'Other', { timeout: 9000 });
      await d.closeWindow();
      await d.switchToWindow(own);
      return d.getTitle();
    },
    (_, d) => d.$('#x').$('b').getText(),
    (_, d) => d.$$('p')[1].getText(),
    (_, d) => d.$$('p').length,
    (_, d) => d.$$('p').map((each) => each.getText()),
    async (_, d) => (await d.$$('p')).some((each) => !each),
    async (_, d) => (await d.$$('none')).length,
    async (_, d) => (await d.$(() => document.body)).getTagName(),
    async (_, d) => (await d.custom$('tag', 'b')).getText(),
    (_, d) => texts(d.custom$$('tag', 'p')),
    async (_, d) => (await d.react$('Missing')).getText(),
    (_, d) => texts(d.react$$('Missing')),
    async (_, d) => (await d.$(await d.getActiveElement())).getTagName(),
    async (_, d) => (await d.findElements('css selector', 'p')).length,
    (_, d) => (d.addCommand('twice', (n) => 2 * n), d.twice(4)),
    async (_, d) => (
      d.addCommand(
        'tag',
        function () {
          return this.getTagName();
        },
        true,
      ),
      (await d.$('#x')).tag()
    ),
    (_, d) => (d.overwriteCommand('call', (original, work) => original(work)), d.call(async () => 7)),
    (_, d) => d.execute(() => undefined),
    (_, d) => d.execute(() => ({ a: [1, null] })),
    (_, d) => d.execute('return arguments[0] + 1', 1),
    (_, d) => d.execute('1 + 1'),
    (_, d) => d.execute(async () => 7),
    (_, d) => d.execute(() => window.nothing.at()),
    (_, d) => d.executeAsync((n, done) => done(n), 3),
    (_, d) => d.pause(1),
    (_, d) => d.waitUntil(() => 7),
    (_, d) => d.waitUntil(() => false),
    (_, d) => d.setTimeout({ script: 30_000 }),
    (_, d) => d.getTitle(),
    async (_, d) => new URL(await d.getUrl()).pathname,
    async (_, d) => (await d.getPageSource()).slice(0, 21),
    (_, d) => d.url('http://127.0.0.1:1/'),
    (_, d) => d.url(7),
    async (_, d) => (await d.refresh(), d.getTitle()),
    async (_, d) => (
      await d.url(`${await d.getUrl()}other`),
      await d.back(),
      await d.forward(),
      d.getTitle()
    ),
    async (_, d) => (
      await d.setCookies({ name: 'a', value: '1' }),
      (await d.getCookies(['a'])).map(({ name, value, path }) => [name, value, path])
    ),
    async (_, d) => (await d.setCookies([{ name: 'n', value: 2 }]), (await d.getCookies('n'))[0].value),
    async (_, d) => (await d.deleteCookies(['a']), (await d.getCookies()).map(({ name }) => name)),
    async (_, d) => (await d.deleteAllCookies(), d.getAllCookies()),
    (_, d) => d.getWindowSize(),
    (_, d) => d.maximizeWindow(),
    async (_, d) => {
      await d.setWindowSize(800, 600);
      const sizes = [await d.getWindowSize(), await d.execute(() => window.innerHeight)];
      await d.setWindowSize(1200, 757);
      return sizes;
    },
    async (_, d) => {
      const [own, handle] = [await d.getWindowHandle(), await d.newWindow(`${await d.getUrl()}other`)];
      await d.waitUntil(async () => (await d.getTitle()) === 'Other', { timeout: 9000 });
      await d.switchWindow('Matrix');
      await d.switchToWindow(handle);
      await d.closeWindow();
      await d.switchToWindow(own);
      return typeof handle;
    },
    async (_, d) => {
      await d.switchToFrame(await d.$('iframe'));
      const text = await (await d.$('p')).getText();
      await d.switchToParentFrame();
      return text;
    },
    async (_, d) => {
      await (await d.$('#ask')).click();
      const text = await d.getAlertText();
      await d.acceptAlert();
      return text;
    },
    async (_, d) => {
      await (await d.$('#ask')).click();
      await d.sendAlertText('yes');
      await d.acceptAlert().catch(() => {});
      return d.execute(() => window.answer);
    },
    async (_, d) => {
      await (await d.$('#ask')).click();
      await d.dismissAlert();
      return d.execute(() => window.answer);
    },
    (_, d) => d.getAlertText(),
    (_, d) => saved((file) => d.saveScreenshot(file), 'page.png'),
    (_, d) => d.saveScreenshot('no-folder/page.png'),
    (_, d) => d.saveScreenshot('page.jpg').then(() => true),
    (_, d) => saved((file) => d.savePDF(file), 'page.pdf'),
    (_, d) => d.saveRecordingScreen('a.mp4'),
    (_, d) => d.touchAction('tap'),
    async (_, d) => typeof (await d.getPuppeteer()).pages,
    async (_, d) => (await d.mock('**/none')).calls,
    (_, d) => d.mockClearAll(),
    (_, d) => d.mockRestoreAll(),
    (_, d) => d.throttle('online'),
    async (_, d) => {
      const url = await d.getUrl();
      await d.setCookies({ name: 'a', value: '1' });
      await d.reloadSession();
      await d.url(url);
      return d.getCookies();
    },
  ],
};

const cellsOf = (commands, states) =>
  Object.entries(commands).flatMap(([kind, list]) =>
    list.flatMap((command) => {
      const code =
        command.label ??
        String(command)
          .replace(/^(async )?\([^)]*\) =>/, '')
          .replace(/\s+/g, ' ')
          .replace(/,? ([)\]])|([([]) /g, '$1$2')
          .trim();
      return states.map((state) => ({ name: `${kind}: ${code}`, markup: MARKUP[kind], state, command }));
    }),
  );

module.exports = [...cellsOf(ON_ELEMENT, STATES), ...cellsOf(ONCE, ['present'])];
