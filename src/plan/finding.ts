/** Something that `kraken lint` has to say about one place in a file. */
export interface Finding {
  file: string;
  line: number;
  /** Only errors fail the check. */
  severity: 'error' | 'warning';
  rule: string;
  /** The cause. It may have further, indented lines. */
  message: string;
  fix?: string;
}
