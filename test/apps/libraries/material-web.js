import '@material/web/all.js';
import { PEOPLE, PRIORITIES, root, say } from './say.js';

const select = (label, names) =>
  `<md-outlined-select label="${label}">${names.map((name) => `<md-select-option value="${name}"><div slot="headline">${name}</div></md-select-option>`).join('')}</md-outlined-select>`;

root.innerHTML = `${select('Priority', PRIORITIES)} ${select('Owner', PEOPLE)}
  <md-outlined-text-field label="Due" type="date"></md-outlined-text-field>
  <p><label><md-checkbox id="notify" touch-target="wrapper"></md-checkbox> Notify me</label> <label><md-checkbox disabled></md-checkbox> Locked</label></p>
  <span style="position: relative">
    <md-filled-button id="actions">Actions</md-filled-button>
    <md-menu anchor="actions"><md-menu-item><div slot="headline">Archive</div></md-menu-item><md-menu-item disabled><div slot="headline">Purge</div></md-menu-item></md-menu>
  </span>
  <md-filled-button id="delete">Delete</md-filled-button>
  <md-dialog><div slot="headline">Are you sure?</div><div slot="actions"><md-text-button>Delete</md-text-button></div></md-dialog>`;

const find = (selector) => root.querySelector(selector);
for (const each of root.querySelectorAll('md-outlined-select'))
  each.onchange = () => say(`${each.label} is ${each.value}`);
find('md-outlined-text-field').onchange = ({ target }) => say(`Due on ${target.value}`);
find('#notify').onchange = ({ target }) => say(`Notify is ${target.checked}`);
find('#actions').onclick = () => find('md-menu').show();
find('md-menu-item').onclick = () => say('Did Archive');
find('#delete').onclick = () => find('md-dialog').show();
find('md-text-button').onclick = () => (find('md-dialog').close(), say('It is gone'));
