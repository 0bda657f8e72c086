// Bootstrap's way to disable a link is a class, which many apps have kept with styles of their own.
import { perLook } from './memo.js';
import { opacityOf } from './paint.js';
import { isControl, isPressable, roleOf } from './roles.js';
import { ancestorsOf, areAlike, hasClass, neighboursOf, rootOf } from './tree.js';

const CLASS = /\.([\w-]*[-_])?disabled(?![\w-])|\[class\W?=["']?[\w-]*disabled/;
const NOT_THE_CLASS = new RegExp(`:not\\([^()]*(${CLASS.source})[^()]*\\)`, 'g');
/** What a selector asks of the pointer or the focus, and its pseudo-element. */
const STATE = /:(hover|active|focus(-\w+)?|:?before|:?after)\b/g;

/** Nested selectors are written out. Throws for a sheet of another origin. */
function selectorsIn(rules: CSSRuleList, outer?: string): string[] {
  return [...rules].flatMap((rule) => {
    const { selectorText, cssRules, styleSheet } = rule as Partial<CSSStyleRule & CSSImportRule>;
    const own = outer ? selectorText?.replaceAll('&', `:is(${outer})`) : selectorText;
    const inner = cssRules ?? styleSheet?.cssRules;
    return [...(own ? [own] : []), ...(inner ? selectorsIn(inner, own ?? outer) : [])];
  });
}

/** The selectors that the class decides, without the commas between them. Undefined if a sheet cannot be read. */
const selectorsWithClass = perLook((root: Document | ShadowRoot): string[] | undefined => {
  try {
    return [...root.styleSheets, ...root.adoptedStyleSheets]
      .flatMap(({ cssRules }) => selectorsIn(cssRules))
      .filter((list) => CLASS.test(list))
      .flatMap((list) => list.split(/,(?![^(]*\))/))
      .filter((selector) => CLASS.test(selector))
      .map((selector) => selector.replace(NOT_THE_CLASS, '').replace(STATE, ''));
  } catch {
    return undefined;
  }
});

/** A class that no style goes with shows nothing, and is then a hook for a script or a leftover. */
function isStyledAsDisabled(control: Element): boolean {
  const selectors = selectorsWithClass(rootOf(control));
  const applies = (selector: string): boolean => {
    try {
      return (
        [control, control.closest('li.disabled')].some((each) => each?.matches(selector)) ||
        control.querySelector(selector) !== null
      );
    } catch {
      return false;
    }
  };
  return opacityOf(control) < 0.7 || control.shadowRoot !== null || (selectors?.some(applies) ?? true);
}

/** One of a row of steps or tabs may lose its role as a button while it is disabled. */
export const isInDisabledItem = (text: Element): boolean =>
  !isControl(text) &&
  [text, ...ancestorsOf(text, 4)].some(
    (item) =>
      hasClass(item, /[-_]disabled$/) &&
      !isControl(item) &&
      neighboursOf(item).some((other) => areAlike(other, item) && isPressable(other)),
  );

/** On a toggle that is off, the word may tell its state, unless it has a library's prefix. */
const mayTellState = (control: Element): boolean =>
  control.matches('[aria-pressed], [aria-checked=false]:is(.disabled, .is-disabled)');

export const isCalledDisabled = (control: Element): boolean =>
  (control.matches('.disabled, .is-disabled, li.disabled > :only-child') ||
    (control.hasAttribute('role') && hasClass(control, /[-_]disabled$/))) &&
  !mayTellState(control) &&
  !control.matches(
    '[aria-disabled=false], input:not([type=button], [type=submit], [type=reset], [type=image]), select',
  ) &&
  /^(button|link|menuitem\w*|option|tab|switch|checkbox|radio|slider|spinbutton|combobox)$/.test(
    roleOf(control) ?? '',
  ) &&
  isStyledAsDisabled(control);
