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
  /** For each date, the places of its year, month and day. A range has two. */
  dates: number[][];
  /** For each time, the place of its hour. Its minute comes next. */
  hours: number[];
  /** The days and times that the library would send with a form, as HTML writes them. The parts may show one that it has not taken. */
  stored: string[];
  /** With what stands between the parts, such as `mm/dd/yyyy`. */
  text: string;
}

const FILLED = '[aria-valuenow]:is(:not([data-placeholder]), [data-placeholder=false])';

const largestOf = (part: Element | undefined): string => part?.getAttribute('aria-valuemax') ?? '';

/** Their names are in the page's language, so they are told apart by their largest values. */
function datesAmong(parts: Element[], from = 0): number[][] {
  const largest = parts.slice(from, from + 3).map((part) => Number(largestOf(part)));
  if (largest.length < 3) return [];
  const places = [
    largest.findIndex((each) => each > 2000),
    largest.indexOf(12),
    largest.findIndex((each) => each >= 28 && each <= 31),
  ];
  if (places.includes(-1)) return datesAmong(parts, from + 1);
  return [places.map((place) => from + place), ...datesAmong(parts, from + 3)];
}

function storedValuesOf(field: Element): string[] {
  const isAlone =
    field.parentElement?.querySelectorAll('[role=spinbutton]').length === segmentsOf(field).length;
  const around = isAlone ? (field.parentElement ?? field) : field;
  const isOwn = (input: Element): boolean =>
    input.matches('[hidden], [tabindex="-1"]') ||
    (input.matches('[type=hidden]') && (field.contains(input) || input === field.nextElementSibling));
  return [...around.querySelectorAll('input')]
    .filter(isOwn)
    .flatMap(({ value }) => /^(\d{4}-\d\d-\d\d(T\d\d:\d\d|$)|\d\d:\d\d(?=:\d\d$))/.exec(value)?.[0] ?? []);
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
    dates: datesAmong(parts),
    hours: [...parts.keys()].filter(
      (place) => /^(11|12|23|24)$/.test(largestOf(parts[place])) && largestOf(parts[place + 1]) === '59',
    ),
    stored: storedValuesOf(field),
    text: plainText(range.toString()),
  };
}

export const readSegments = (handle: string): Segments => segmentsIn(elementOf(handle));

/** As it is shown, and a whole date also as HTML writes it. */
export function segmentedValuesOf(field: Element): string[] {
  const { parts, dates, stored, text } = segmentsIn(field);
  if (parts.every(({ number }) => number === undefined)) return [''];
  const numbers = (dates[0] ?? []).flatMap((place) => parts[place]?.number ?? []);
  const written = numbers.map((number, index) => String(number).padStart(index === 0 ? 4 : 2, '0'));
  return numbers.length === parts.length ? [text, stored[0] ?? written.join('-')] : [text];
}
