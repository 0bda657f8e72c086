import { formatDuration, indent } from '../../common/text/phrases.js';
import { groupLabel } from '../../report/console/labels.js';
import { printable, type Terminal } from '../../report/console/terminal.js';
import type { LiveTest } from '../../runner/live-test.js';
import { masker, secretValues } from '../../values/secrets.js';
import { withoutPasswords } from './passwords.js';
import type { WrittenStep } from './script.js';

/** The prompt's lines, with secrets masked. */
export class PromptOutput {
  readonly #secrets: Set<string>;

  constructor(
    private readonly terminal: Terminal,
    private readonly test: LiveTest,
  ) {
    const { properties, settings } = test.project;
    this.#secrets = new Set(secretValues(properties, settings.secrets));
  }

  /** These are masked in all later lines. A very short one would garble them, and is masked only in its own step. */
  notePasswords(passwords: string[]): void {
    for (const password of passwords) if (password.length > 3) this.#secrets.add(password);
  }

  text(text: string): void {
    this.terminal.print(this.#safe(text));
  }

  note(text: string): void {
    this.terminal.print(this.terminal.colors.yellow(this.#safe(text)));
  }

  remark(text: string): void {
    this.terminal.print(this.terminal.colors.dim(this.#safe(text)));
  }

  error(text: string): void {
    const [first = '', ...rest] = this.#safe(text).split('\n');
    this.terminal.print([this.terminal.colors.red(first), ...rest].join('\n'));
  }

  outline(user: number, text: string): void {
    const { colors } = this.terminal;
    const lines = this.#safe(text).replace(
      /^( *)([a-z ]+?)(?= "|$)/gm,
      (_all, gap: string, role: string) => gap + colors.dim(role),
    );
    this.terminal.print(`${this.#label(user)}\n${indent(lines, 2)}`);
  }

  passed(user: number, step: WrittenStep, milliseconds: number): void {
    const { colors } = this.terminal;
    this.#step(
      user,
      `${colors.green('✓')} ${this.#textOf(step)} ${colors.dim(formatDuration(milliseconds))}`,
    );
  }

  failed(user: number, step: WrittenStep, message: string): void {
    this.#step(
      user,
      `${this.terminal.colors.red(`✗ ${this.#textOf(step)}`)}\n${indent(masker(step.passwords)(this.#safe(message)), 4)}`,
    );
  }

  recorded(user: number, step: WrittenStep, isCorrection = false): void {
    const { colors } = this.terminal;
    this.#step(
      user,
      `${colors.red('●')} ${this.#textOf(step)}${isCorrection ? colors.dim(' in place of the last') : ''}`,
    );
  }

  dropped(user: number, step: WrittenStep): void {
    this.#step(user, this.terminal.colors.dim(`dropped ${this.#textOf(step)}`));
  }

  #step(user: number, text: string): void {
    this.terminal.print(`  ${this.#label(user)} ${text}`);
  }

  #label(user: number): string {
    const { attempt } = this.test;
    return groupLabel(
      this.terminal.colors,
      attempt,
      attempt.users.filter(({ plan }) => plan.id === user),
    );
  }

  #textOf(step: WrittenStep): string {
    return this.#safe(withoutPasswords(step).text);
  }

  #safe(text: string): string {
    return printable(masker([...this.#secrets])(text));
  }
}
