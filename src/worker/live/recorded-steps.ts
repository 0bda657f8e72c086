import { basename, isAbsolute, join } from 'node:path';
import { projectPath } from '../../common/errors/thrown.js';
import type { RecordedStep } from '../../protocol/live.js';
import type { Settings } from '../../protocol/settings.js';
import type { RecordedAction } from '../../screen/recorded-action.js';
import { relativeAddress } from '../../steps/address.js';
import { looksSecret } from '../../values/secrets.js';
import { quoteValue } from '../../values/syntax.js';
import { writtenName } from '../written-name.js';

const WORDINGS: Record<RecordedAction['kind'], string> = {
  click: 'I click {target}',
  'double-click': 'I double-click {target}',
  'right-click': 'I right-click {target}',
  check: 'I check {target}',
  uncheck: 'I uncheck {target}',
  fill: 'I fill in {target} with {text}',
  select: 'I select {text} from {target}',
  upload: 'I upload {text} to {target}',
  drag: 'I drag {target} onto {destination}',
  type: 'I enter text {text}',
  press: 'I press the {text} key',
  navigate: 'I navigate to page {text}',
  reload: 'I reload the page',
  back: 'I go back',
  forward: 'I go forward',
  accept: 'I accept the dialog',
  dismiss: 'I dismiss the dialog',
  answer: 'I answer the dialog with {text}',
  'new tab': 'I open a new tab',
  'switch tab': 'I switch to tab {number}',
  'shows text': 'I should see {text}',
  'has value': 'the {name} field is filled with {text}{scopes}',
  'has text': 'there is element {name} with value {matcher}{scopes}',
  'is visible': 'the {name} element is visible{scopes}',
  'is checked': 'the {name} element is checked{scopes}',
  'is not checked': 'the {name} element is not checked{scopes}',
};

/** A file in the project goes by its path there. Any other is copied into data/ when the script is saved. */
function uploadOf(path: string, root: string): RecordedStep['upload'] {
  const [inData, inProject] = [projectPath(join(root, 'data'), path), projectPath(root, path)];
  const name = [inData, inProject].find((each) => !each.startsWith('../') && !isAbsolute(each));
  return { name: name ?? basename(path), path };
}

export function recordedStep(action: RecordedAction, { root, baseUrl }: Settings): RecordedStep {
  const {
    id,
    kind,
    replaces = [],
    since = Date.now(),
    target,
    destination,
    question = '',
    text: given = '',
  } = action;
  const upload = kind === 'upload' ? uploadOf(given, root) : undefined;
  const [name, whole] = [quoteValue(target?.name ?? ''), target ? writtenName(target) : ''];
  const parts: Record<string, string | undefined> = {
    target: whole,
    name,
    scopes: whole.slice(name.length),
    destination: destination && writtenName(destination),
    text: quoteValue(upload?.name ?? (kind === 'navigate' ? relativeAddress(given, baseUrl) : given)),
    matcher: `"e:${quoteValue(given).slice(1)}`,
    number: given,
  };
  const text = WORDINGS[kind].replace(/\{(\w+)\}/g, (_all, key: string) => parts[key] ?? '');
  return {
    id,
    text,
    replaces,
    since,
    upload,
    password: (action.isPassword === true || looksSecret(question, given)) && given ? given : undefined,
  };
}
