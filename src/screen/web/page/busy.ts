// A button that is at work swallows clicks, though many libraries leave it enabled.
import { plainText } from '../../../common/text/normalize.js';
import { hasArea, intersection, widthOf } from '../boxes.js';
import { cursorOver } from './field-state.js';
import { rectOf, styleOf } from './memo.js';
import { floats } from './paint.js';
import { writtenTextOf } from './real-nodes.js';
import { isPressable, roleOf } from './roles.js';
import { isShown, whyTextIsHidden } from './shown.js';
import { shownTextOf } from './spellings.js';
import { childrenOf, closest, hasClass, isText, neighboursOf, subtreeOf } from './tree.js';

const FADED = 0.7;

function showsSpinner(button: Element): boolean {
  const neverEnds = ({ effect }: Animation): boolean => effect?.getComputedTiming().endTime === Infinity;
  const liesOver = (each: Element): boolean =>
    floats(each) &&
    hasArea(intersection(rectOf(each), rectOf(button))) &&
    widthOf(rectOf(each)) <= widthOf(rectOf(button)) + 4;
  const layers = neighboursOf(button).filter(liesOver);
  return [button, ...layers]
    .flatMap(subtreeOf)
    .some(
      (each) =>
        each.getAnimations({ subtree: true }).some(neverEnds) ||
        each.matches('[repeatCount=indefinite]') ||
        (roleOf(each) === 'progressbar' && isShown(each)),
    );
}

/** Text that is only for screen readers is clipped or moved away, and so does not count. */
function hasBlankedText(button: Element): boolean {
  const isBlanked = (element: Element): boolean =>
    childrenOf(element)
      .filter(isText)
      .some(
        (node) =>
          plainText(writtenTextOf(node)) !== '' &&
          (whyTextIsHidden(node) === 'transparent' || styleOf(element).visibility === 'hidden'),
      );
  return shownTextOf(button) === '' && subtreeOf(button).some(isBlanked);
}

/** A spinner alone does not tell: "Cancel" may have one. It has to have replaced the text, or the button is faded or marked. */
export function isBusy(element: Element): boolean {
  const button = closest(element, (each) => isPressable(each) || roleOf(each) === 'switch');
  if (!button || !/^(button|link|switch)$/.test(roleOf(button) ?? '')) return false;
  const looksOff =
    Number(styleOf(button).opacity) < FADED ||
    cursorOver(button) === 'wait' ||
    button.matches('[aria-busy=true], :has([aria-busy=true])') ||
    hasClass(button, /(^|[-_])loading$/);
  return (looksOff || hasBlankedText(button)) && showsSpinner(button);
}
