// A field's label, as a scope, reaches the field's error wherever the markup has put it.
import { inlinePages } from './pages.js';

const { on, run } = inlinePages();
const field = (name, more = '') => `<label for=${name}>${name}</label><input id=${name} ${more}>`;
const noError = (name) => `I should not see "Required" in the "${name}"`;
const UNCLEAR = 'It is not clear which part';

run([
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
    on('<button>Add Folder</button><dialog open><h4>Add Folder (abc)</h4><p>Required</p></dialog>'),
    { 'I should not see "Required" in the "Add Folder" dialog': 'is still in' },
  ],
]);
