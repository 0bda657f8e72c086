import $ from 'jquery';
import 'jquery-ui/dist/jquery-ui.js';
import 'jquery-ui/dist/themes/base/jquery-ui.css';
import { PEOPLE, PRIORITIES, root, say } from './say.js';

root.innerHTML = `<label for="priority">Priority</label><select id="priority">${PRIORITIES.map((name) => `<option>${name}`).join('')}</select>
  <label>Owner <input id="owner"></label> <label>Due <input id="due"></label>
  <label>Notify me <input type="checkbox" id="notify"></label> <label>Locked <input type="checkbox" disabled></label>
  <ul id="menu" style="width: 150px"><li><div>Actions</div><ul><li><div>Archive</div><li class="ui-state-disabled"><div>Purge</div></ul></ul>
  <button>Delete</button><div id="dialog" title="Are you sure?"></div>`;

$('#priority').selectmenu({ change: (_, { item }) => say(`Priority is ${item.label}`) });
$('#owner').autocomplete({ source: PEOPLE, select: (_, { item }) => say(`Owner is ${item.label}`) });
$('#due').datepicker({ dateFormat: 'yy-mm-dd', onSelect: (text) => say(`Due on ${text}`) });
$('[type=checkbox]').checkboxradio();
$('#notify').on('change', ({ target }) => say(`Notify is ${target.checked}`));
$('#menu').menu({ select: (_, { item }) => say(`Did ${item.children('div').text()}`) });
$('button')
  .button()
  .on('click', () => $('#dialog').dialog('open'));
$('#dialog').dialog({
  autoOpen: false,
  modal: true,
  show: 'drop',
  buttons: { Delete: () => ($('#dialog').dialog('close'), say('It is gone')) },
});
