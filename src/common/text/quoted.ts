/** A text in double quotes, as a step has it, with the inside as its group. A backslash escapes only a quote. */
export const QUOTED_TEXT = /"((?:\\"|[^"])*)"/g;

/** The step with the inside of each quoted text left out. */
export const withoutTexts = (step: string): string => step.replace(QUOTED_TEXT, '""');
