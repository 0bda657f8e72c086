import { asText, type Json } from '../common/text/json.js';
import type { Note } from '../protocol/log-events.js';

/** How step code adds to the current step in the report and the documentation. */
export interface Notes {
  text(text: string): void;
  value(key: string, value: Json): void;
  json(label: string, data: unknown): void;
  code(label: string, source: string, language?: string): void;
  /** Rows of cells with the header first, or objects with the same keys. */
  table(label: string, rows: Json[][] | Record<string, Json>[]): void;
  link(label: string, url: string): void;
}

function cells(rows: Json[][] | Record<string, Json>[]): string[][] {
  const columns = [...new Set(rows.flatMap((row) => (Array.isArray(row) ? [] : Object.keys(row))))];
  const body = rows.map((row) =>
    (Array.isArray(row) ? row : columns.map((column) => row[column])).map((cell) => asText(cell ?? '')),
  );
  return columns.length > 0 ? [columns, ...body] : body;
}

export function notesFor(add: (note: Note) => void): Notes {
  return {
    text: (text) => add({ style: 'text', text: String(text) }),
    value: (label, value) => add({ style: 'value', label, text: asText(value ?? null) }),
    json: (label, data) =>
      add({ style: 'code', label, language: 'json', text: JSON.stringify(data ?? null, null, 2) }),
    code: (label, source, language) => add({ style: 'code', label, language, text: String(source) }),
    table: (label, rows) => add({ style: 'table', label, text: '', rows: cells(rows) }),
    link: (label, url) => add({ style: 'link', label, text: String(url) }),
  };
}
