// What one document shows, as roles and names in reading order.
import { plainText } from '../../../common/text/normalize.js';
import { MOST_OUTLINE_ENTRIES, type OutlineEntry } from '../../outline.js';
import { checkedStateOf, isEnabled, isUsable, valuesOf } from './field-state.js';
import { frameInfoOf } from './frames.js';
import { isBlocked } from './locate.js';
import { styleOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { nameOf, readableNameOf } from './naming.js';
import { isRendered } from './paint.js';
import { isPassword } from './passwords.js';
import { isChoice, isControl, kindOf, roleOf } from './roles.js';
import { isShown, whyBoxIsHidden, whyTextIsHidden } from './shown.js';
import { shownTextOf } from './spellings.js';
import { childrenOf, isCode, isElement, isFrame, isTag, isText, parentOf, subtreeOf } from './tree.js';

const GROUPS =
  /^(banner|navigation|main|complementary|contentinfo|region|form|search|(alert)?dialog|alert|status|log|list|listitem|table|grid|treegrid|row|tree|tablist|tabpanel|menu|menubar|toolbar|group|radiogroup|article|feed)$/;
const PICTURES = /^(img|canvas|video|audio)$/;

/** `frame` is the handle of a frame whose own entries belong below this one. */
export type PageEntry = OutlineEntry & { frame?: string };

/** It has no role, but the pointer turns into a hand there. */
function looksClickable(element: Element): boolean {
  const parent = parentOf(element);
  return (
    styleOf(element).cursor === 'pointer' &&
    parent !== null &&
    styleOf(parent).cursor !== 'pointer' &&
    !isTag(element, 'label')
  );
}

const standsOut = (element: Element): boolean =>
  isControl(element) || isFrame(element) || PICTURES.test(element.localName) || looksClickable(element);

function isRunOfText(element: Element): boolean {
  const inner = subtreeOf(element).slice(1);
  return (
    inner.length < 30 &&
    inner.every(
      (each) => /^(inline|none)$/.test(styleOf(each).display) && !standsOut(each) && !isTag(each, 'br'),
    )
  );
}

function controlEntry(element: Element): Omit<OutlineEntry, 'depth'> {
  const [kind, checked] = [kindOf(element), checkedStateOf(element)];
  const value = kind && !isChoice(element) ? valuesOf(element)[0] : undefined;
  const states = [
    checked === 'mixed' ? 'partly checked' : checked ? (isChoice(element) ? 'checked' : 'selected') : [],
    isEnabled(element) ? [] : 'disabled',
  ].flat();
  const name = nameOf(element, kind ? 'field' : 'point');
  return {
    role: kind === 'file' || kind === 'picker' ? `${kind} field` : (roleOf(element) ?? 'field'),
    name,
    value: value && isPassword(element) ? '***' : value,
    states,
  };
}

export function outline(timeLimit: number): { entries: PageEntry[]; isCut: boolean } {
  const [entries, deadline]: [PageEntry[], number] = [[], performance.now() + timeLimit];
  let isCut = false;
  const addText = (text: string, depth: number, role = 'text'): void => {
    if (text !== '') entries.push({ depth, role, name: { name: text, scopes: [] }, isText: true });
  };

  /** Inside a control, its text is its name. */
  const visit = (element: Element, depth: number, listsTexts: boolean): void => {
    if (isCode(element) || (isCut ||= entries.length >= MOST_OUTLINE_ENTRIES || performance.now() > deadline))
      return;
    const [role = '', isInSight] = [roleOf(element), (): boolean => isShown(element) && !isBlocked(element)];
    const visitChildren = (level: number, withTexts = listsTexts): void => {
      for (const child of childrenOf(element))
        if (isElement(child)) visit(child, level, withTexts);
        else if (
          withTexts &&
          isText(child) &&
          /\S/.test(child.data) &&
          !whyTextIsHidden(child) &&
          !isBlocked(element)
        )
          addText(plainText(child.data), level);
    };
    if (isControl(element) && isUsable(element)) {
      if (isBlocked(element)) return;
      entries.push({ depth, ...controlEntry(element) });
      if (isTag(element, 'select'))
        for (const { label } of [...element.options].slice(0, 20))
          addText(plainText(label), depth + 1, 'option');
      else visitChildren(depth + 1, false);
    } else if (!isRendered(element)) return;
    else if (isFrame(element)) {
      const { handle, state } = frameInfoOf(element);
      if (!whyBoxIsHidden(element) && !isBlocked(element))
        entries.push({
          depth,
          role: 'frame',
          name: nameOf(element, 'see', true),
          frame: state === 'ready' ? handle : undefined,
        });
    } else if (PICTURES.test(element.localName)) {
      const isWorthNaming = listsTexts && (!isTag(element, 'img') || element.alt !== '') && isInSight();
      if (isWorthNaming) entries.push({ depth, role: element.localName, name: nameOf(element, 'see', true) });
    } else if (isTag(element, 'label') && element.control && isUsable(element.control))
      visitChildren(depth, false);
    else if (listsTexts && looksClickable(element) && isInSight()) {
      const name = readableNameOf(element, 'point');
      if (name) entries.push({ depth, role: 'clickable', name });
      visitChildren(name ? depth + 1 : depth, name?.name !== shownTextOf(element));
    } else if (listsTexts && isRunOfText(element)) {
      if (isInSight())
        addText(shownTextOf(element), depth, GROUPS.test(role) || role === 'heading' ? role : 'text');
    } else if (GROUPS.test(role) || role === 'heading') {
      const length = entries.push({ depth, role });
      visitChildren(depth + 1);
      const entry = entries.length > length ? entries[length - 1] : void entries.pop();
      if (entry && plainNamesOf(element).length > 0) entry.name = readableNameOf(element, 'see', true);
    } else visitChildren(depth);
  };
  if (document.body) visit(document.body, 0, true);
  return { entries, isCut };
}
