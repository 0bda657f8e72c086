// A small chat app, and the HTTP interface through which the UiAutomator2 server would show it.
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import xpath from 'xpath';
import { drawViews } from './draw.js';
import { LAYOUTS } from './layouts.js';

const PICTURE =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';

const ATTRIBUTES = { className: 'class', resourceId: 'resource-id', description: 'content-desc' };

function parseUiSelector(selector) {
  return Array.from(selector.matchAll(/\.(\w+)\((?:"([^"]*)"|(\w+))\)/g), ([, method, text, word]) => [
    method,
    text ?? word,
  ]);
}

/** As UiSelector has it: a text must be equal, and a pattern must match all of it. */
function fits(node, method, wanted) {
  const name = method.replace('Matches', '');
  const value = node.getAttribute(ATTRIBUTES[name] ?? name);
  return name === method ? value === wanted : new RegExp(`^(${wanted})$`).test(value);
}

export class Screen {
  orientation = 'PORTRAIT';
  /** What has reached the app, such as "click send". */
  actions = [];
  /** How views were asked for: by a strategy, or as the whole `source`. */
  lookups = [];
  settings = {};

  constructor(phone) {
    this.phone = phone;
    this.reset();
  }

  reset() {
    const button = { class: 'android.widget.Button', clickable: true };
    this.scrolled = 0;
    this.views = {
      title: { text: 'Send' },
      status: { text: 'Your code is 4711' },
      message: { class: 'android.widget.EditText', hint: 'Message', clickable: true },
      send: { ...button, text: 'Send' },
      menu: { ...button, 'content-desc': 'More options' },
      quoted: { ...button, text: `It's "on" & <up>` },
      off: { ...button, text: 'Off', enabled: false },
      left: { ...button, text: 'Twin' },
      right: { ...button, text: 'Twin' },
      frozen: { class: 'android.widget.EditText', hint: 'Frozen', takesNoText: true },
      folded: { text: 'Folded away', bounds: '[0,0][0,0]' },
      mute: { class: 'android.widget.Switch', text: 'Mute', checkable: true, checked: false },
      stuck: { class: 'android.widget.CheckBox', text: 'Stuck', checkable: true, checked: false },
      people: { class: 'androidx.recyclerview.widget.RecyclerView' },
      ...Object.fromEntries(
        ['Ada', 'Bob'].flatMap((name) => [
          [`row${name}`, { class: 'android.widget.LinearLayout', inside: 'people' }],
          [`name${name}`, { text: name, inside: `row${name}` }],
          [`call${name}`, { ...button, text: 'Call', inside: `row${name}` }],
        ]),
      ),
    };
  }

  show(layout) {
    if (LAYOUTS[layout]) this.views = LAYOUTS[layout]();
  }

  document() {
    const document = new DOMParser().parseFromString('<hierarchy/>', 'text/xml');
    const app = this.phone.foreground;
    const views =
      app === 'launcher' || !this.phone.running.has(app)
        ? { icon: { text: 'Apps', package: 'launcher' } }
        : { ...this.views, ...(this.scrolled === 2 && { end: { text: 'The very end' } }) };
    const elements = {};
    for (const [index, [id, { inside, ...view }]] of Object.entries(views).entries()) {
      const attributes = {
        class: 'android.widget.TextView',
        key: id,
        package: app,
        text: '',
        'resource-id': `${app}:id/${id}`,
        clickable: false,
        enabled: true,
        displayed: true,
        focused: id === this.focused,
        bounds: `[0,${index * 100}][1000,${index * 100 + 100}]`,
        ...view,
      };
      const parent = elements[inside] ?? document.documentElement;
      const element = (elements[id] = parent.appendChild(document.createElement(attributes.class)));
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    }
    return document;
  }

  #find({ strategy, selector }) {
    this.lookups.push(strategy);
    const tests =
      { id: () => [['resourceId', selector]], '-android uiautomator': () => parseUiSelector(selector) }[
        strategy
      ]?.() ?? [];
    return xpath
      .select(strategy === 'xpath' ? selector : '//*[@key]', this.document())
      .filter((node) => tests.every(([method, wanted]) => fits(node, method, wanted)))
      .map((node) => ({ [ELEMENT]: node.getAttribute('key') }));
  }

  #click(id) {
    this.focused = id;
    if (id === 'mute' || id === 'remember') this.views[id].checked = !this.views[id].checked;
    if (id === 'send') this.views.status.text = `Sent: ${this.views.message.text}`;
    this.show(this.views[id].opens);
    if (this.phone.monkeyMeets) this.phone.crash();
  }

  #scroll(direction) {
    this.scrolled = Math.max(0, Math.min(3, this.scrolled + (direction === 'down' ? 1 : -1)));
    return this.scrolled > 0 && this.scrolled < 3;
  }

  /** The `value` of the answer to a request, or undefined for one that the server does not know. */
  respond(method, path, body) {
    const did = (action, effect) => (this.actions.push(action), effect?.() ?? null);
    const [, id, verb] = /^element\/(\w+)\/(.*)/.exec(path) ?? [];
    const view = this.views[id];
    if (view) {
      if (verb === 'click') return did(`click ${id}`, () => this.#click(id));
      if (verb === 'clear') return did(`clear ${id}`, () => void (view.text = ''));
      if (verb === 'value')
        return did(
          `type ${id} ${body.text}`,
          () => void (view.takesNoText || (view.text = (view.text ?? '') + body.text)),
        );
      if (verb === 'text') return view.text ?? '';
      if (verb.startsWith('attribute/'))
        return xpath.select(`string(//*[@key='${id}']/@${verb.slice(10)})`, this.document());
    }
    return {
      'POST elements': () => this.#find(body),
      'POST element': () => this.#find(body)[0] ?? { error: 'no such element', message: 'Not found' },
      'GET source': () => (
        this.lookups.push(this.settings.waitForIdleTimeout === 0 ? 'source at once' : 'source'),
        new XMLSerializer().serializeToString(this.document())
      ),
      'GET screenshot': () => (this.views.swatch ? drawViews(this.views, this.focused) : PICTURE),
      'GET window/current/size': () => ({ width: 1000, height: 2000 }),
      'GET appium/device/info': () => ({
        apiVersion: '34',
        platformVersion: '14',
        model: this.phone.model,
        realDisplaySize: '1000x2000',
        displayDensity: 420,
      }),
      'GET appium/device/pixel_ratio': () => 2,
      'GET appium/device/system_bars': () => ({ statusBar: 60 }),
      'GET appium/settings': () => this.settings,
      'POST appium/settings': () => (Object.assign(this.settings, body.settings), null),
      'POST back': () => did('back'),
      'POST orientation': () => did(`rotate ${(this.orientation = body.orientation)}`),
      'POST appium/device/press_keycode': () => did(`key ${body.keycode}`),
      'POST appium/device/open_notifications': () => did('notifications', () => this.show('shade')),
      'POST appium/gestures/long_click': () => did(`hold ${body.origin[ELEMENT]} ${body.duration}`),
      'POST appium/gestures/click': () => did(`tap ${Object.values(body.offset)}`),
      'POST appium/gestures/swipe': () => did(`swipe ${body.direction} ${Object.values(body.area)}`),
      'POST appium/gestures/scroll': () =>
        did(`scroll ${body.direction}`, () => this.#scroll(body.direction)),
    }[`${method} ${path}`]?.();
  }
}
