// Some selects tell their prompt from a choice by nothing but its colour.
import { shownPiecesOf } from './chosen-text.js';
import { channelsOf } from './colors.js';
import { styleOf } from './memo.js';
import { alphaOf } from './paint.js';
import { isKnownChoice } from './placeholder-choices.js';
import { takesText } from './roles.js';
import { isShown } from './shown.js';
import { parentOf, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

/** From 0, for a middle grey, to 128, for black or white. Undefined for a colour that is no grey. */
function strengthOf(color: string): number | undefined {
  const [[red, green = 0, blue = 0], alpha] = [channelsOf(color) ?? [], alphaOf(color)];
  if (red === undefined || Math.max(red, green, blue) - Math.min(red, green, blue) > 32) return undefined;
  return Math.max(0, Math.abs((red + green + blue) / 3 - 128) * alpha - 128 * (1 - alpha));
}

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
