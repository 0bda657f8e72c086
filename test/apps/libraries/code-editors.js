/* global document, location */
import ace from 'ace-builds';
import CodeMirror from 'codemirror-5';
import 'codemirror-5/lib/codemirror.css';
import * as monaco from 'monaco-editor/editor/editor.api.js';
import { root, say } from './say.js';

const query = new URLSearchParams(location.search);
const LONG = Array.from({ length: 40 }, (_, index) => `line ${index}.`).join('\n');
const [value, readOnly] = [query.has('long') ? LONG : 'old one\nold two', query.has('locked')];
const BOX = '<div id=notes style="height: 120px"></div>';

function show(field) {
  root.innerHTML = `<div><label for=notes>Notes</label>${field}</div><button>Save</button>`;
  return document.getElementById('notes');
}

const inMonaco = (editContext) => () => monaco.editor.create(show(BOX), { value, readOnly, editContext });
const inCodeMirror = (options) => () =>
  CodeMirror.fromTextArea(show(`<textarea id=notes>${value}</textarea>`), {
    readOnly,
    viewportMargin: 0,
    ...options,
  });
const editor = {
  CodeMirror: inCodeMirror(),
  'CodeMirror with editable lines': inCodeMirror({ inputStyle: 'contenteditable', lineNumbers: true }),
  Ace: () => ace.edit(show(BOX), { value, readOnly }),
  Monaco: inMonaco(true),
  'Monaco with a text area': inMonaco(false),
}[query.get('editor')]();
root.querySelector(':scope > button').onclick = () => say(`Saved: ${editor.getValue()}.`);
