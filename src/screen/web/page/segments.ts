// Reads a date or time that a library draws as a group of parts.
import { plainText } from '../../../common/text/normalize.js';
import { elementOf, handleOf } from './handles.js';
import { writtenTextOf } from './real-nodes.js';
import { segmentsOf } from './roles.js';
import { closest, contains, focusedElement } from './tree.js';

export interface Segment {
  handle: string;
  /** Its value, or its placeholder. */
  text: string;
  /** Absent while it is empty, and for some libraries' AM and PM. */
  number?: number;
  hasFocus: boolean;
}

export interface Segments {
  parts: Segment[];
  /** The places of the year, month and day, if the first three parts are those. */
  date?: number[];
  /** With what stands between the parts, such as `mm/dd/yyyy`. */
  text: string;
}

/** Their names are in the page's language, so they are told apart by their largest values. */
function dateAmong(parts: Element[]): number[] | undefined {
  const largest = parts.slice(0, 3).map((part) => Number(part.getAttribute('aria-valuemax')));
  const places = [
    largest.findIndex((each) => each > 2000),
    largest.indexOf(12),
    largest.findIndex((each) => each >= 28 && each <= 31),
  ];
  return places.includes(-1) ? undefined : places;
}

function segmentsIn(field: Element): Segments {
  const parts = segmentsOf(field);
  const holder = parts[0] && closest(parts[0], (each) => parts.every((part) => contains(each, part)));
  return {
    parts: parts.map((part) => ({
      handle: handleOf(part),
      text: plainText(writtenTextOf(part)),
      number: part.hasAttribute('aria-valuenow') ? Number(part.getAttribute('aria-valuenow')) : undefined,
      hasFocus: part === focusedElement(),
    })),
    date: dateAmong(parts),
    text: plainText(writtenTextOf(holder ?? field)),
  };
}

export const readSegments = (handle: string): Segments => segmentsIn(elementOf(handle));

/** As it is shown, and a whole date also as HTML writes it. */
export function segmentedValuesOf(field: Element): string[] {
  const { parts, date = [], text } = segmentsIn(field);
  if (parts.every(({ number }) => number === undefined)) return [''];
  const numbers = date.flatMap((place) => parts[place]?.number ?? []);
  const written = numbers.map((number, index) => String(number).padStart(index === 0 ? 4 : 2, '0'));
  return numbers.length === parts.length ? [text, written.join('-')] : [text];
}
