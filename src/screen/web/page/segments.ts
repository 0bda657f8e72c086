// Reads a date or time that a library draws as a group of parts.
import { plainText } from '../../../common/text/normalize.js';
import { elementOf, handleOf } from './handles.js';
import { writtenTextOf } from './real-nodes.js';
import { segmentsOf } from './roles.js';
import { focusedElement } from './tree.js';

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

const FILLED = '[aria-valuenow]:is(:not([data-placeholder]), [data-placeholder=false])';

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
  const range = new Range();
  range.setStartBefore(parts[0] ?? field);
  range.setEndAfter(parts.at(-1) ?? field);
  return {
    parts: parts.map((part) => ({
      handle: handleOf(part),
      text: plainText(writtenTextOf(part)),
      number: part.matches(FILLED) ? Number(part.getAttribute('aria-valuenow')) : undefined,
      hasFocus: part === focusedElement(),
    })),
    date: dateAmong(parts),
    text: plainText(range.toString()),
  };
}

export const readSegments = (handle: string): Segments => segmentsIn(elementOf(handle));

/** What the library would send with a form. The parts may show another calendar's year, or a day that it has not taken. */
function storedDateOf(field: Element): string | undefined {
  const isAlone =
    field.parentElement?.querySelectorAll('[role=spinbutton]').length === segmentsOf(field).length;
  const inputs = (isAlone ? (field.parentElement ?? field) : field).querySelectorAll(
    'input:is([hidden], [tabindex="-1"])',
  );
  return [...inputs]
    .map((input) => (input as HTMLInputElement).value)
    .find((value) => /^\d{4}-\d\d-\d\d$/.test(value));
}

/** As it is shown, and a whole date also as HTML writes it. */
export function segmentedValuesOf(field: Element): string[] {
  const { parts, date = [], text } = segmentsIn(field);
  if (parts.every(({ number }) => number === undefined)) return [''];
  const numbers = date.flatMap((place) => parts[place]?.number ?? []);
  const written = numbers.map((number, index) => String(number).padStart(index === 0 ? 4 : 2, '0'));
  return numbers.length === parts.length ? [text, storedDateOf(field) ?? written.join('-')] : [text];
}
