export interface Violation {
  /** axe-core's rule. */
  id: string;
  impact: string;
  help: string;
  targets: string[];
}
