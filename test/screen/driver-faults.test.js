import { expect, test } from 'vitest';
import { faultOf } from '../../dist/common/errors/driver-faults.js';
import { StepError } from '../../dist/common/errors/step-errors.js';
import { NotYet } from '../../dist/screen/retry.js';

const fromDriver = (name, message) => Object.assign(new Error(message), { name });

test.each([
  ["the standard's code, whatever the language", fromDriver('no such window', 'Fenster zu'), 'tab-closed'],
  [
    "the code, before a page's words",
    fromDriver('unexpected alert open', '{Alert text : stale element}'),
    'dialog-open',
  ],
  ["the code of ChromeDriver's cause", fromDriver('timeout', 'timeout\nfrom tab crashed\n'), 'tab-crashed'],
  ['no words', fromDriver('javascript error', 'stale element reference'), 'unspecified'],
  [
    'the cause of an error of ours',
    new StepError('Closed', { cause: fromDriver('no such window', '') }),
    'tab-closed',
  ],
  ['nothing in a failure that quotes a page', new StepError('"tab crashed" is not on the screen'), undefined],
  ['nothing in a look that quotes one', new NotYet('"stale element" is still on the screen'), undefined],
])('a fault is known by %s', (_name, error, fault) => {
  expect(faultOf(error)).toBe(fault);
});
