// A field's label, as a scope, reaches the field's error wherever the markup has put it.
import { inlinePages } from './pages.js';

const { on, run } = inlinePages();
const field = (name, more = '') => `<label for=${name}>${name}</label><input id=${name} ${more}>`;
const noError = (name) => `I should not see "Required" in the "${name}"`;
const RADIOS =
  '<label><input type=radio name=plan>Free</label><label><input type=radio name=plan>Paid</label>';
const UNCLEAR = 'It is not clear which part';

run([
  [
    on(
      '<x-field><template shadowrootmode=open><div><input aria-label=Plan></div><p style="margin-top: 50px">Required</p></template></x-field>',
    ),
    { 'I should not see "Required" in the "Plan"': 'is still in' },
  ],
  [
    on(
      `<div><label for=size>Size</label><div><input id=size><select><option>MB</select></div><p>Required</p></div><div>${field('Name')}</div>`,
    ),
    'I should see "Required" in the "Size"',
    noError('Name'),
    { [noError('Size')]: 'is still in the "Size"' },
  ],
  [on(`${field('First')}<p>Required</p>${field('Last')}`), noError('Last'), { [noError('First')]: UNCLEAR }],
  [
    on(`<div>${field('First')}</div><div>Required</div><div>${field('Last', 'aria-invalid=true')}</div>`),
    noError('First'),
    { [noError('Last')]: UNCLEAR },
  ],
  [
    on(`${field('Phone')}<label for=Phone>Required</label><br>${field('Fax')}`),
    noError('Fax'),
    { [noError('Phone')]: UNCLEAR },
  ],
  ...[
    `<p id=name>Plan</p><div role=radiogroup aria-labelledby=name>${RADIOS}</div>`,
    `<fieldset><legend>Plan</legend>${RADIOS}</fieldset>`,
  ].map((group) => [
    on(`${group}<p>Required</p><div>${field('Name')}</div>`),
    noError('Name'),
    { [noError('Plan')]: UNCLEAR },
  ]),
  [
    on(
      ['Nickname', 'Email']
        .map(
          (name) =>
            `<div><label for=${name} title=${name}>${name}</label><input id=${name}>${name === 'Email' ? '<p>Required</p>' : ''}</div>`,
        )
        .join(''),
    ),
    noError('Nickname'),
    { [noError('Email')]: 'is still in the "Email"' },
  ],
  [
    on(
      `<fieldset aria-describedby=why><p id=why>Required</p><span>${field('Day')}</span><span>${field('Year', 'class=input--error')}</span></fieldset>`,
    ),
    noError('Day'),
    { [noError('Year')]: UNCLEAR },
  ],
  ...[
    `<div>${field('Plan', 'style="color: red"')}<p style="color: #d32f2f">Required</p><small>Any name</small></div>`,
    `<div>${field('Plan')}<p style="color: oklch(71% 0.194 13.428)">Required</p><small>Any name</small></div>`,
    `<x-field><template shadowrootmode=open><input aria-label=Plan><p style="color: red">Required</p><small>Any name</small></template></x-field>`,
    `${field('Plan', 'aria-invalid=true')}<p class=field-error>Required</p><small>Any name</small>`,
    `<p id=name>Plan</p><div role=radiogroup aria-labelledby=name aria-describedby=why>${RADIOS}</div><p id=why role=alert>Required</p>`,
    `<fieldset><legend>Plan</legend>${RADIOS}</fieldset><p class=text-danger style="margin: 0 0 20px">Required</p>`,
  ].map((group) => [
    on(`${group}<div>${field('Name')}</div>`),
    'the "Plan" element should not contain "Any name"',
    'the "Name" element should not contain "Required"',
    { 'the "Plan" element should not contain "Required"': 'shows an error with "Required"' },
  ]),
  [
    on(
      `<fieldset><legend>Plan</legend>${RADIOS}</fieldset><p class=error style="margin: 0 0 20px">Required</p><div>${field('Name')}</div>`,
    ),
    'I should see "Required" in the "Plan"',
    'I fill in "Plan" with "Paid"',
  ],
  [
    on(
      `<fieldset><legend>Plan</legend>${RADIOS}</fieldset><p class=error style="margin: 20px 0 0">Required</p><div>${field('Name')}</div>`,
    ),
    { 'I should see "Required" in the "Plan"': 'is not in' },
  ],
  [
    on('<button>Add Folder</button><dialog open><h4>Add Folder (abc)</h4><p>Required</p></dialog>'),
    { 'I should not see "Required" in the "Add Folder" dialog': 'is still in' },
  ],
]);
