/* global document, location */
import { EditorView, minimalSetup } from 'codemirror';
import { yCollab } from 'y-codemirror.next';
import { WebsocketProvider } from 'y-websocket';
import { Doc } from 'yjs';

const query = new URLSearchParams(location.search);
const doc = new Doc();
const provider = new WebsocketProvider(`ws://${location.host}/yjs`, query.get('room'), doc);
provider.awareness.setLocalStateField('user', { name: query.get('name') });
document.body.innerHTML = '<style>.cm-ySelectionInfo { opacity: 1 !important }</style><p></p><br>';
provider.on('sync', () => (document.querySelector('p').textContent = 'Synced'));

// The broken twin appends the others' edits where they arrive, as a naive editor would.
const text = doc.getText();
const naive = EditorView.updateListener.of(({ transactions }) => {
  for (const each of transactions.filter((transaction) => transaction.isUserEvent('input')))
    each.changes.iterChanges((...change) => doc.getArray('edits').push([String(change[4])]));
});
const view = new EditorView({
  parent: document.body,
  extensions: [minimalSetup, query.has('naive') ? naive : yCollab(text, provider.awareness)],
});
doc.getArray('edits').observe(({ delta, transaction }) => {
  if (!transaction.local)
    view.dispatch({
      changes: { from: view.state.doc.length, insert: delta.flatMap(({ insert = [] }) => insert).join('') },
    });
});
