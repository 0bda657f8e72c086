// Some selects tell their prompt from a choice by nothing but its colour.
import { shownPiecesOf } from './chosen-text.js';
import { strengthOf } from './greys.js';
import { styleOf } from './memo.js';
import { isKnownChoice } from './placeholder-choices.js';
import { takesText } from './roles.js';
import { isShown } from './shown.js';
import { parentOf, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

/** Its text is a pale grey, unlike that around it and that of the page's text fields. */
export function looksLikePrompt(field: Element): boolean {
  const [piece, another] = takesText(field) ? [] : shownPiecesOf(field).filter(({ text }) => text.trim());
  const around = parentOf(widgetOf(field));
  if (!piece || another || !around || isKnownChoice(field, piece.text)) return false;
  const { color } = styleOf(piece.element);
  const isTypedAlike = (each: Element): boolean =>
    takesText(each) && styleOf(each).color === color && isShown(each);
  return (
    (strengthOf(color) ?? Infinity) <= 28 &&
    (strengthOf(styleOf(around).color) ?? 0) >= 64 &&
    !subtreeOf(document.documentElement).some(isTypedAlike)
  );
}
