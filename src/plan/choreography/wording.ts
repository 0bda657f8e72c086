import { quote } from '../../common/text/phrases.js';
import type { Blocking } from './script.js';

/** Completes "waits for …". */
export function awaited(move: Blocking): string {
  switch (move.does) {
    case 'barrier':
      return "the other users' earlier scenarios";
    case 'need':
      return `the value ${quote(`$$${move.name}`)}`;
    case 'checkpoint':
      return `the others at the checkpoint ${quote(move.text.written)}`;
    case 'wait': {
      const text = move.text ? quote(move.text.written) : 'any signal';
      const from = move.from === undefined ? '' : ` from user ${move.from}`;
      return `${move.regexp ? 'a signal matching ' : ''}${text}${from}`;
    }
  }
}
