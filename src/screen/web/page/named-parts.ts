// From the name in `in the "Billing"` to the part of the page that a person means by it.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { heightOf } from '../boxes.js';
import { candidatesFor } from './candidates.js';
import { withText } from './locate.js';
import { rectOf, styleOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { isChoice, isControl, isPressable, kindOf, roleOf, valueKindOf } from './roles.js';
import type { Found } from './screen-order.js';
import { bodyUnder, disclosedBy, isHeading, openedBy, sectionAround, type Part } from './sections.js';
import { spellingsOf } from './spellings.js';
import { ancestorsOf, closest, contains, hasClass, isTag } from './tree.js';
import { widgetOf } from './widgets.js';

const isPicture = (element: Element): boolean => roleOf(element) === 'img' || element.localName === 'svg';

/** A tab may have no role. What is around it is then a strip of tabs, and not what it shows. */
function isInStrip(title: Element, section: Element): boolean {
  const isPressed = (each: Element): boolean =>
    hasClass(each, /(^|[-_])tab$/) ||
    (styleOf(each).cursor === 'pointer' && styleOf(section).cursor !== 'pointer');
  const tab = [title, ...ancestorsOf(title, 2)].findLast(
    (each) => !contains(each, section) && isPressed(each),
  );
  return (
    tab !== undefined && roleOf(section) !== 'row' && heightOf(rectOf(section)) < 2 * heightOf(rectOf(tab))
  );
}

function titledBy(title: Element): Part | undefined {
  const part = sectionAround(title);
  if (!part || part.only) return part;
  if (isInStrip(title, part.element)) return { ...part, opener: title };
  const body = bodyUnder(part.element);
  return body.length > 0 ? { ...part, opener: title, body } : part;
}

function asPart(element: Element, name: string): Part {
  if (kindOf(element) && !isChoice(element))
    return { element: valueKindOf(element) === 'combobox' ? widgetOf(element) : element, field: element };
  const isByName = [...plainNamesOf(element), ...spellingsOf(element)].includes(name);
  return isByName && (isControl(element) || isPicture(element)) ? { element, opener: element } : { element };
}

/** `found` is what the name means as an element's. */
export function partsNamed(within: Element, locator: Locator, found: Found[]): (Part | undefined)[] {
  const name = plainText(locator.value);
  const isTitle = ({ element, isText }: Found): boolean =>
    isText === true || (!isControl(element) && spellingsOf(element).includes(name.replace(/^heading=/, '')));
  const parts = found.map((each) => (isTitle(each) ? titledBy(each.element) : asPart(each.element, name)));
  const containers = parts.filter(
    (each) => each && (!each.opener || each.body) && !each.field && !isControl(each.element),
  );
  if (found.length === 0 || (containers.length > 0 && !found.some(isTitle))) return containers;

  // A link or button called "Billing" is not the "Billing" to look in, where a title leads a part of that name.
  const texts = withText(candidatesFor(within, name, false), name)
    .filter(({ hidden }) => !hidden)
    .map(({ element }) => element);
  const led = texts.filter((text) => [text, ...ancestorsOf(text, 3)].some(isHeading));
  if (led.length > 0) return led.map(titledBy);
  if (containers.length > 0) return containers;
  const titles = texts.filter((text) => !closest(text, (each) => isPressable(each) || isTag(each, 'label')));
  if (titles.length > 0 && found.some(({ element }) => isPicture(element))) return titles.map(titledBy);
  return parts.map((each) => each && (disclosedBy(each.element) ?? openedBy(each.element) ?? each));
}
