import { table } from '../support/scenarios.js';
import { inlinePages, said } from './pages.js';

const { at, on, run } = inlinePages();
const button = (name, style = '') => `<button style="${style}" onclick="say('${name}')">${name}</button>`;
const clicks = (html, name = 'Go') => [on(html), `I click "${name}"`, said(name)];
const SPINNER = `<style>@keyframes spin { to { rotate: 1turn } }</style><i style="display: inline-block; width: 9px; height: 9px; border-top: 2px solid; animation: spin 1s infinite"></i>`;
const withSpinner = (attributes, style = '') =>
  `<button onclick="say('Go')" ${attributes}>${SPINNER}<span style="${style}">Go</span></button>`;
const BOX = 'width: 90px; height: 40px; margin: 30px; border: 1px solid';
const framed = on(
  `<div style="height: 1500px"></div><iframe id=f style="border: 20px solid; padding: 9px" src="${at(`<p style="height: 900px"></p>${button('Go')}`)}"></iframe>${button('Outer')}`,
);

run(
  [
    // Still, enabled and reachable
    clicks(
      `<style>@keyframes in { from { translate: 0 300px } }</style><div style="animation: in 0.6s linear">${['Stay', 'Go', 'Stop'].map((name) => button(name, 'display: block')).join('')}</div>`,
    ),
    clicks(
      `<style>@keyframes beat { to { scale: 1.05 } }</style>${button('Go', 'animation: beat 1s infinite alternate')}`,
    ),
    clicks(
      `<fieldset disabled id=set>${button('Go')}</fieldset><script>setTimeout(() => (set.disabled = false), 400)</script>`,
    ),
    clicks(
      `<div style="position: fixed; inset: 0 0 35% 0; background: gray"></div><div style="margin: 2000px 0">${button('Go')}</div>`,
    ),
    clicks(
      `${button('Go', 'width: 200px')}<div style="position: absolute; left: 0; top: 0; width: 150px; height: 60px"></div>`,
    ),
    clicks(`<a style="display: contents" onclick="say('Go')"><b>Go</b></a>`),
    clicks(
      `<style>li button { opacity: 0 } li:hover button { opacity: 1 }</style><li>A message ${button('Go')}</li>`,
    ),
    clicks(`<style>button::before { content: 'Go' }</style><button onclick="say('Go')"></button>`),
    clicks(
      `<div><template shadowrootmode=open><button onclick="say('Go')"><slot></slot></button></template>Go</div>`,
    ),
    [
      on(
        `<svg width=300 height=200><path id=wire d="M 0 10 C 300 10 300 190 0 190" fill=none stroke=black stroke-width=3 onclick="say('wire')"/></svg>`,
      ),
      'I click "#wire"',
      said('wire'),
    ],
    [
      on(`${button('Go')}<div id=veil style="position: fixed; inset: 0"></div>`),
      { 'I click "Go"': 'is covered by div #veil' },
    ],
    [
      on(
        `<style>@keyframes run { to { translate: 900px } }</style>${button('Go', 'animation: run 2s linear infinite')}`,
      ),
      { 'I click "Go"': 'keeps moving' },
    ],
    [...[1, 2].flatMap(() => [on(`<p onmouseover="say('over')">Go</p>`), 'I hover over "Go"']), said('over')],
    [on(button('Go', 'pointer-events: none')), { 'I click "Go"': 'takes no clicks' }],
    [on(button('Go', 'opacity: 0')), { 'I click "Go"': 'is hidden: it is transparent' }],

    [
      on('<li class=disabled><a style="pointer-events: none">Back</a></li>'),
      'the "Back" element is disabled',
      { 'I click "Back"': /takes no clicks|is disabled/ },
    ],
    ...[
      ['.disabled b', '<a href=# class=disabled><b>Go</b></a>'],
      ['p, .disabled', '<li class=disabled><a href=#>Go</a></li>'],
      ['a:not(.disabled):hover', '<a href=# class=disabled>Go</a>'],
      ['@media screen { a { &.is-disabled', '<a href=# class=is-disabled>Go</a>'],
    ].map(([selector, html]) => [
      on(`<style>${selector} { color: gray }</style>${html}`),
      { 'the "Go" element is enabled': 'is disabled' },
    ]),
    [
      on(
        `<style>button, p.disabled { color: red }</style><button class=disabled onclick="say('Go')">Go</button>`,
      ),
      'I click "Go"',
      said('Go'),
      { 'the "Go" element is disabled': 'is enabled' },
    ],
    clicks(`<button class=disabled aria-pressed=false style="opacity: 0.6" onclick="say('Go')">Go</button>`),
    [on(withSpinner('class=btn-loading')), { 'I click "Go"': 'is busy' }],

    [
      on(button('Go', 'cursor: not-allowed')),
      'the "Go" element is disabled',
      { 'I click "Go"': 'is disabled' },
    ],
    [
      on('<button aria-hidden=true style="color: transparent">Go</button>'),
      { 'the "Go" element is visible': 'is hidden' },
    ],

    ...[
      ['class=switch--disabled', 'not-allowed', '', 'is disabled'],
      ['', 'wait', SPINNER, 'is busy'],
    ].map(([mark, cursor, inner, message]) => [
      on(
        `<div role=switch aria-label=Go ${mark}><div style="height: 20px; background: silver; cursor: ${cursor}">${inner}</div></div>`,
      ),
      { 'I click "Go"': message },
    ]),

    // "Clickable" means that a click would arrive
    ...[button('Go'), `<iframe src="${at(button('Go'))}"></iframe>`].flatMap((inner) => {
      const veiled = on(
        `<div style="position: relative; margin-top: 2000px">${inner}<div id=veil style="position: absolute; inset: 0"></div></div>`,
      );
      return [
        [
          veiled,
          'there is element "Go" with value "f:isNotClickable"',
          {
            'I wait for "elementToBeClickable" of the "Go" element within 0 seconds':
              'is covered by div #veil',
          },
        ],
        [
          on(`<div style="margin-top: 2000px">${inner}</div>`),
          'there is element "Go" with value "f:isClickable"',
        ],
      ];
    }),
    [
      on(`<li>${button('Go')}<div style="position: absolute; inset: 0"></div>`),
      {
        [table('the element "li" should have an item with values within 0 seconds:', 'Go | f:isClickable')]:
          'has no',
      },
    ],

    // A button at work
    ...[
      withSpinner('', 'opacity: 0'),
      withSpinner('style="opacity: 0.65"'),
      `<span style="position: relative"><button aria-busy=true>Go</button><i inert role=progressbar style="position: absolute; inset: 0; background: #0003"></i></span>`,
    ].map((page) => [on(page), { 'I click "Go"': 'is busy: it shows a spinner' }]),
    [
      on(
        `<button id=b onclick="say(this.ariaBusy)" aria-busy=true>${SPINNER}Go</button><script>setTimeout(() => (b.ariaBusy = false), 600)</script>`,
      ),
      'I click "Go"',
      said('false'),
    ],
    clicks(withSpinner('')),
    clicks(withSpinner('', 'position: absolute; clip-path: inset(50%)')),

    // What arrives, and how often
    [
      on(`<button onclick="say('once'); this.replaceWith(this.cloneNode(true))">Go</button>`),
      'I click "Go"',
      `${said('once')} for 0.3 seconds`,
    ],
    [
      on(
        `<button onpointerover="if (!this.did) { this.did = ad.hidden = false; this.did = true; setTimeout(() => (ad.hidden = true), 300) }" onclick="say('Go')">Go</button><div id=ad hidden onclick="say('ad')" style="position: fixed; inset: 0"></div>`,
      ),
      'I click "Go"',
      said('Go'),
    ],
    [
      on(`<button onpointerdown="this.style.marginTop = '200px'" onclick="say('Go')">Go</button>`),
      { 'I click "Go"': 'moved between the press and the release' },
    ],

    // Modals
    [
      on(
        `${button('Go')}<dialog id=box><button onclick="say('inner')">Go</button></dialog><script>box.showModal()</script>`,
      ),
      'I click "Go"',
      said('inner'),
    ],
    [
      on(
        `${button('Go')}<div style="position: fixed; inset: 0; background: #0008"><button style="margin: 99px" onclick="say('inner')">Go</button></div>`,
      ),
      'I click "Go"',
      said('inner'),
    ],
    [on(`<div inert>${button('Go')}</div>`), { 'I click "Go"': 'is inert' }],

    // Frames
    [
      on(
        `<iframe></iframe><script>document.querySelector('iframe').src = 'http://localhost:' + location.port + '${at('<input aria-label=Card><button onclick="textContent = previousSibling.value + 1">Pay</button>')}'</script>`,
      ),
      'I fill in "Card" with "424"',
      'I click "Pay"',
      'I should see "4241"',
    ],
    [framed, 'I click "Go"', 'I click "Outer"', said('Go Outer')],
    [
      framed,
      'I switch to the "#f" frame',
      'I click "Go"',
      'the driver sees no "iframe"',
      'I leave the frame',
      said('Go'),
    ],
    [framed, 'the driver enters the frame', { 'I click "Outer"': 'No element matches' }],
    [
      on(`<iframe src="${at(`<button onclick="say(confirm('Sure?'))">Go</button>`)}"></iframe>`),
      'I click "Go"',
      'I accept the dialog',
      said('true'),
    ],

    // Drags
    ...[
      ["event.dataTransfer.dropEffect = 'copy'", '[] card'],
      ["event.dataTransfer.dropEffect = 'move'", '[] none'],
    ].map(([over, result]) => [
      on(
        `<div draggable=true style="${BOX}" ondragstart="event.dataTransfer.setData('text', 'card'); event.dataTransfer.effectAllowed = 'copy'" ondragend="say('[' + early + '] ' + (window.dropped ?? 'none'))">Card</div><div style="${BOX}" ondragover="event.preventDefault(); early = event.dataTransfer.getData('text'); ${over}" ondrop="event.preventDefault(); dropped = event.dataTransfer.getData('text')">Bin</div>`,
      ),
      'I drag "Card" onto "Bin"',
      said(result),
    ]),
    [
      on(
        `<div draggable=true style="${BOX}" ondragstart="event.dataTransfer.setData('text', 'card')">Card</div><textarea aria-label=Note></textarea>`,
      ),
      'I drag "Card" onto "Note"',
      'the "Note" field is filled with "card"',
    ],
    [
      on(
        `<div draggable=true style="${BOX}" ondragstart="event.dataTransfer.setData('text', 'card')">Card</div><div style="${BOX}; margin-top: 1500px" ondragover="event.preventDefault()" ondrop="say(event.dataTransfer.getData('text'))">Bin</div>`,
      ),
      'I drag "Card" onto "Bin"',
      said('card'),
    ],
    [
      on(
        `<div style="${BOX}" onpointerdown="this.setPointerCapture(event.pointerId)" onpointermove="this.lost ||= this.hasPointerCapture(event.pointerId) && !event.buttons" onpointerup="say(this.lost ? 'lost' : document.elementFromPoint(event.x, event.y).textContent)">Knob</div><div style="${BOX}">Bin</div>`,
      ),
      'I drag "Knob" onto "Bin"',
      said('Bin'),
    ],
    [
      on(
        `<div style="${BOX}" onmousedown="bin.hidden = false">Card</div><div id=bin hidden style="${BOX}" onmouseup="say('dropped')">Bin</div>`,
      ),
      'I drag "Card" onto "Bin"',
      said('dropped'),
    ],
    [
      on(`<div style="${BOX}">Card</div><div hidden>Bin</div>`),
      { 'I drag "Card" onto "Bin"': '"Bin" is hidden' },
    ],
  ],
  {
    waitTimeout: '2s',
    files: {
      'features/web/steps.js': `const { Then } = require('@cucumber/cucumber');
        Then('the driver sees no {string}', async function (css) { require('node:assert').equal((await this.driver.$$(css)).length, 0); });
        Then('the driver enters the frame', async function () { await this.driver.switchFrame(this.driver.$('iframe')); });`,
    },
  },
);
