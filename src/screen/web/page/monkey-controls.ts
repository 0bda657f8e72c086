import { isBlocked } from './locate.js';
import { childNodesOf } from './real-nodes.js';
import { isShown } from './shown.js';
import { isElement } from './tree.js';

export interface Control {
  /** Finds this control and no other. */
  selector: string;
  kind: 'click' | 'text' | 'digits';
}

/** A click on it would leave the origin or the tab. */
function leaves(element: Element): boolean {
  const link = element.closest<HTMLAnchorElement>('a[href]');
  if (link)
    return (
      link.protocol !== 'javascript:' &&
      (link.origin !== location.origin || !/^(_self)?$/.test(link.target) || link.hasAttribute('download'))
    );
  const form = element.matches('button, [type=submit], [type=image]')
    ? (element as HTMLButtonElement).form
    : null;
  const action =
    form &&
    new URL(element.getAttribute('formaction') ?? form.getAttribute('action') ?? '', document.baseURI);
  return (
    action !== null &&
    (action.origin !== location.origin || !/^(_self)?$/.test(form?.getAttribute('target') ?? ''))
  );
}

function selectorOf(element: Element): string {
  if (/^[a-z][\w-]*$/i.test(element.id) && document.querySelectorAll(`#${element.id}`).length === 1)
    return `#${element.id}`;
  const parent = element.parentElement;
  if (!parent || element === document.body) return element.localName;
  return `${selectorOf(parent)} > ${CSS.escape(element.localName)}:nth-child(${childNodesOf(parent).filter(isElement).indexOf(element) + 1})`;
}

/** What a monkey may use. */
export function monkeyControls(): Control[] {
  const roles = ['button', 'link', 'tab', 'menuitem', 'checkbox', 'radio', 'switch', 'option'].map(
    (role) => `[role=${role}]`,
  );
  const candidates = document.querySelectorAll(
    `a[href], button, input, textarea, select, summary, [onclick], [contenteditable], ${roles.join()}`,
  );
  return [...candidates]
    .filter(
      (element) =>
        !element.matches(
          ':disabled, [readonly], [type=file], [type=color], [contenteditable=false], [inert] *',
        ),
    )
    .filter((element) => isShown(element) && !isBlocked(element) && !leaves(element))
    .flatMap((element): Control[] => {
      if (element instanceof HTMLSelectElement) {
        return [...element.options]
          .filter((option) => !option.disabled && !option.hidden)
          .map((option) => ({ selector: selectorOf(option), kind: 'click' }));
      }
      const kind = !element.matches(':read-write')
        ? 'click'
        : element.matches('[type=number], [type=tel], [type*=date], [type=time]')
          ? 'digits'
          : 'text';
      return [{ selector: selectorOf(element), kind }];
    });
}
