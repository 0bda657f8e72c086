// What a field shows besides its value: a prefix, a unit, or a choice that nothing marks as one.
import { plainText } from '../../../common/text/normalize.js';
import type { Affix } from '../../screen.js';
import { heightOf, isInLine, widthOf } from '../boxes.js';
import { NO_VALUE, rowsBesideField } from './chosen-text.js';
import { boxAroundInput, isBadge, isCloseTo, isDrawnBefore, TALLEST_CHIP } from './drawn-chips.js';
import { valuesOf } from './field-state.js';
import { fieldOfItem } from './fields-by-text.js';
import { asFound } from './found-fields.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { isLabelOf } from './names.js';
import { paintsBox } from './paint.js';
import { isPassword } from './passwords.js';
import { fieldsAfter } from './placed-labels.js';
import { isChoice, isPressable, kindOf, takesText } from './roles.js';
import { isShown } from './shown.js';
import { isForMessage } from './tag-fields.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, closest, contains, isTag } from './tree.js';
import { widgetOf } from './widgets.js';

/** In pixels. */
const WIDEST_GAP = 24;

type PlacedAffix = Affix & { element: Element };

function affixesInBox(field: Element): PlacedAffix[] {
  const box = boxAroundInput(field);
  if (!box) return [];
  return piecesOf(box).flatMap(({ element, text }) => {
    const inBox = (test: (each: Element) => boolean): Element | undefined => {
      const found = closest(element, (each) => each === box || test(each));
      return found === box ? undefined : found;
    };
    const isOther = (each: Element): boolean => isPressable(each) || each.matches(`label, ${NO_VALUE}`);
    if (contains(field, element) || isLabelOf(field, element) || inBox(isOther)) return [];
    if (!isCloseTo(element, field, box)) return [];
    const badge = inBox((each) => isBadge(each, box));
    // What lies under the input may be a list that it adds to.
    const isBeside = rectOf(element).top < rectOf(field).bottom && /[\p{L}\p{S}]/u.test(text);
    const mayBeChoice = badge !== undefined && isDrawnBefore(badge, field);
    return badge || isBeside ? { element, text: plainText(text), mayBeChoice } : [];
  });
}

/** A row of chips right below or above a field. Plain buttons there offer a value. */
function chipsBeside(field: Element): PlacedAffix[] {
  const isChosen = (chip: Element, row: Element): boolean =>
    paintsBox(chip) &&
    chip !== row &&
    widthOf(rectOf(chip)) < widthOf(rectOf(row)) / 2 &&
    heightOf(rectOf(chip)) <= TALLEST_CHIP &&
    chip.matches(':not(button, a, [role=button], [aria-haspopup], [role=alert]), [aria-pressed=true]');
  return rowsBesideField(field).flatMap((row) => {
    const pieces = piecesOf(row).filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
    const isInChip = ({ element }: Piece): boolean =>
      contains(row, closest(element, (each) => isChosen(each, row)) ?? null);
    return pieces.every(isInChip) && !isForMessage(field, widgetOf(field))
      ? pieces.map(({ element, text }) => ({ element, text: plainText(text), mayBeChoice: false }))
      : [];
  });
}

/** A choice such as "Other" may have a box to type in, in its label or right after it. */
function answersBeside(choice: Element): PlacedAffix[] {
  const item = ancestorsOf(choice, 2).findLast((each) => fieldsIn(each).filter(isChoice).length === 1);
  const isAnswer = (field: Element): boolean =>
    !isChoice(field) &&
    !isPassword(field) &&
    isShown(field) &&
    labelsOf(field).every((label) => !isShown(label) || isInLine(rectOf(label), rectOf(choice))) &&
    labelsOf(choice).some((label) => {
      const [own, box] = [rectOf(label), rectOf(field)];
      return box.bottom > own.top && box.top < own.bottom + WIDEST_GAP;
    });
  return (item ? fieldsIn(item).filter(isAnswer) : []).flatMap((element) => {
    const text = valuesOf(element).find(Boolean);
    return text ? { element, text, mayBeChoice: true } : [];
  });
}

const asAffixes = (fields: Element[]): PlacedAffix[] =>
  fields
    .filter((each) => !isChoice(each) && !isPassword(each))
    .flatMap((element) => valuesOf(element).map((text) => ({ element, text, mayBeChoice: false })));

export function affixesOf(element: Element): PlacedAffix[] {
  if (isChoice(element)) return answersBeside(element);
  if (kindOf(element))
    return [
      ...(takesText(element) ? [...affixesInBox(element), ...chipsBeside(element)] : []),
      ...asAffixes(fieldsAfter(element)),
    ];
  // A form's title stands for its field, and a legend for those with no label.
  const fields = isTag(element, 'fieldset')
    ? fieldsIn(element).filter((each) => takesText(each) && isShown(each) && labelsOf(each).length === 0)
    : fieldOfItem(asFound(element)).map((each) => each.element);
  return asAffixes(fields);
}
