// comparison.json, which is also what its page is given. Paths start at its folder.

/** A step of a test, or a file. */
export interface PairName {
  /** The step as written, or the file's path. */
  name: string;
  /** Where the step's values differ between the two runs: the step as the first has it. */
  nameBefore?: string;
  test?: string;
  file?: string;
  line?: number;
  user?: number;
  scenario?: string;
}

export interface ComparedPair extends PairName {
  /** Of the pixels, from 0 to 1. */
  share: number;
  isAboveThreshold: boolean;
  before?: string;
  after?: string;
  /** Absent if nothing has changed. */
  difference?: string;
  /** A change of size, or why the two could not be compared. */
  remark?: string;
}

export interface Unpaired extends PairName {
  reason: 'added' | 'removed' | 'no picture before' | 'no picture after' | 'no picture';
}

export interface ComparedData {
  format: 1;
  createdAt: string;
  before: string;
  after: string;
  /** In percent. */
  threshold: number;
  exitCode: 0 | 1 | 2;
  notes: string[];
  /** The largest change first. */
  pairs: ComparedPair[];
  unpaired: Unpaired[];
}
