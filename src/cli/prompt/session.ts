import { randomUUID } from 'node:crypto';
import type { CompleterResult } from 'node:readline';
import { formatProblem, SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { didYouMean } from '../../common/text/nearest.js';
import { indent, nameUsers, quote } from '../../common/text/phrases.js';
import type { Terminal } from '../../report/console/terminal.js';
import { failuresOf } from '../../report/failure-order.js';
import type { LiveTest } from '../../runner/live-test.js';
import { PAUSE_STEP } from '../../protocol/live.js';
import { completeName, completeStep, openQuoteIn } from './completion.js';
import { featureText } from './feature-text.js';
import { helpText } from './help.js';
import type { LineReader } from './line-reader.js';
import { PromptOutput } from './output.js';
import { withoutPasswords } from './passwords.js';
import { readArgument } from './read-argument.js';
import { readUsers, splitLine } from './read-users.js';
import { Recorder } from './recorder.js';
import { saveScript } from './save.js';
import { savePicture } from './save-picture.js';
import { Script } from './script.js';
import { definitionsOf, takeStep } from './take-step.js';

type Ending = 'continue' | 'quit';

/** The prompt, from when it opens on a stopped test until it closes. */
export class PromptSession {
  /** A line has failed. */
  hasFailed = false;
  /** Tags that the test has only for the prompt's sake. */
  leftOutTags: string[] = [];
  readonly #all: number[];
  readonly #script: Script;
  readonly #output: PromptOutput;
  readonly #recorder: Recorder;
  readonly #closing = new AbortController();
  readonly #closed: AbortSignal;
  /** Those that the last line was for. */
  #users: number[] = [];
  #ending: Ending = 'continue';
  #isInStep = false;
  #isRecording = false;
  #savedEntries = '';
  #entriesAtFailure: string | undefined;

  readonly #commands: Record<string, (rest: string) => unknown> = {
    look: (rest) => this.#look(rest),
    picture: (rest) => this.#picture(rest),
    script: () =>
      this.#output.text(
        featureText(this.#script, 'Unsaved', withoutPasswords, this.leftOutTags) ?? 'No step has passed yet.',
      ),
    undo: () => this.#undo(),
    save: (rest) => this.#save(rest),
    yes: () => this.#recorder.acceptOffers() || this.#fail('No check has been offered.'),
    help: () => this.#output.text(helpText(this.isInRun, this.#isRecording)),
    continue: () =>
      this.isInRun
        ? this.#close('continue')
        : this.#fail('There is no run to go on with. To end, type quit.'),
    quit: () => this.#quit(),
    exit: () => this.#quit(),
  };

  constructor(
    private readonly test: LiveTest,
    private readonly terminal: Terminal,
    private readonly reader: LineReader,
    private readonly isInRun: boolean,
  ) {
    this.#all = test.attempt.users.map(({ plan }) => plan.id);
    this.#script = new Script(test.attempt);
    this.#output = new PromptOutput(terminal, test);
    this.#recorder = new Recorder(test, this.#script, this.#output);
    this.#closed = AbortSignal.any([this.#closing.signal, test.project.stop]);
  }

  /** Lines that name no user are at first for this one. */
  async run(heading: string, user: number): Promise<Ending> {
    const { reader } = this;
    this.#users = [user];
    reader.start({ complete: (line) => this.#complete(line), interrupt: () => this.#interrupt() });
    await this.terminal.withPrompt(
      reader.isInteractive ? (text) => reader.write(text) : undefined,
      async () => {
        await this.#greet(heading);
        for (let line; (line = await reader.next('> ', this.#closed)) !== undefined;)
          await this.#obey(line.trim());
        this.#closing.abort();
        reader.stop();
      },
    );
    return this.#ending;
  }

  async #greet(heading: string): Promise<void> {
    const recorded = this.test.project.settings.headed ? await this.#recorder.start(this.#closed) : [];
    this.#isRecording = recorded.length > 0;
    const [cause] = failuresOf(this.test.attempt);
    if (cause) this.#output.text(indent(cause.failure.message, 4));
    this.#output.note(`\n${heading}`);
    const hints = [
      this.#isRecording && `What you do as ${nameUsers(recorded)} is recorded. Alt-click adds a check.`,
      this.reader.isTyped &&
        `Type a step after its user's number and a colon, or look, save or help.${this.isInRun ? ' Enter goes on.' : ''}`,
    ];
    for (const hint of hints) if (hint) this.#output.remark(hint);
  }

  async #obey(line: string): Promise<void> {
    if (line === '' && this.isInRun && this.reader.isTyped) return this.#close('continue');
    if (line === '' || line.startsWith('#')) return;
    const [, word = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
    const command = Object.hasOwn(this.#commands, word) ? this.#commands[word] : undefined;
    if (command && !this.reader.isInteractive) this.#output.remark(`> ${line}`);
    try {
      await this.#recorder.flush();
      await (command ? command(rest) : this.#step(line));
    } catch (error) {
      this.#fail(
        error instanceof SetupError ? error.problems.map(formatProblem).join('\n') : messageOf(error),
      );
    }
  }

  async #step(line: string): Promise<void> {
    const { users, step: text } = splitLine(line);
    const hint =
      users === undefined &&
      /^[a-z]+( \S+)?$/.test(line) &&
      didYouMean(line.replace(/ .*/, ''), Object.keys(this.#commands));
    if (hint) return this.#fail(`${quote(line)} is no command. ${hint}`);
    const step = {
      text,
      argument: text.endsWith(':') ? await readArgument(this.reader, this.#closed) : [],
      passwords: [],
    };
    if (users !== undefined) this.#users = readUsers(users, this.#all);
    if (text === '') return;
    const [id, since] = [randomUUID(), Date.now()];
    this.#isInStep = true;
    const { passed, isWhole } = await takeStep(this.test, this.#users, step, this.#output).finally(
      () => (this.#isInStep = false),
    );
    this.hasFailed ||= !isWhole;
    if (passed.size === 0) this.#entriesAtFailure = this.#entryIds();
    if (passed.size > 0 && text !== PAUSE_STEP) this.#script.add({ id, steps: passed });
    for (const [user, steps] of passed.size === 1 ? passed : [])
      for (const each of steps) this.#recorder.noteStep(id, user, each, since);
  }

  async #look(written: string): Promise<void> {
    if (written !== '') this.#users = readUsers(written, this.#all);
    for (const user of this.#users)
      this.#output.outline(user, (await this.test.ask(user, { type: 'outline' })).text);
  }

  async #picture(rest: string): Promise<void> {
    const [, written = '', file = ''] = /^(\S*)\s*(.*)$/s.exec(rest) ?? [];
    const users = written === '' ? this.#users : readUsers(written, this.#all);
    if (file !== '' && users.length > 1) return this.#fail('One file takes the picture of one user.');
    for (const user of users) this.#output.text(`Saved ${await savePicture(this.test, user, file)}`);
  }

  #undo(): void {
    // A person who has just mistyped means that step, and not the good one before it.
    const followsFailure = this.reader.isTyped && this.#entriesAtFailure === this.#entryIds();
    this.#entriesAtFailure = undefined;
    if (followsFailure)
      return this.#output.remark('The step that failed was not kept. Another undo drops the one before it.');
    const last = this.#script.entries.pop();
    if (!last) return this.#fail('No step from the prompt is left to drop.');
    this.#recorder.forget([last.id]);
    for (const [user, steps] of last.steps) for (const step of steps) this.#output.dropped(user, step);
  }

  async #save(rest: string): Promise<void> {
    const file = rest
      .replace(/^--force\b|\s--force$/, '')
      .trim()
      .replace(/^"(.*)"$/, '$1');
    if (file === '') return this.#fail('Name the feature, as in: save chat');
    const mayOverwrite = async (shown: string): Promise<boolean> => {
      if (/^--force\b|\s--force$/.test(rest)) return true;
      if (this.reader.isInteractive) return this.#confirm(`${shown} is there already. Overwrite it?`);
      throw new SetupError({
        file: shown,
        cause: 'this file is there already',
        fix: `Name another, or write: save --force ${file}`,
      });
    };
    const lines = await saveScript({
      file,
      script: this.#script,
      project: this.test.project,
      leftOutTags: this.leftOutTags,
      mayOverwrite,
      confirm: async (question, preview) => {
        if (!this.reader.isInteractive) return false;
        this.#output.text(preview.join('\n'));
        return this.#confirm(question);
      },
    });
    if (lines) this.#savedEntries = this.#entryIds();
    this.#output.text(lines?.join('\n') ?? 'Nothing was saved.');
  }

  async #quit(): Promise<void> {
    const mayLose = this.reader.isInteractive && !this.isInRun && this.#entryIds() !== this.#savedEntries;
    if (!mayLose || (await this.#confirm('The last steps are not saved. Quit anyway?'))) this.#close('quit');
  }

  #entryIds(): string {
    return this.#script.entries.map(({ id }) => id).join();
  }

  async #confirm(question: string): Promise<boolean> {
    for (let asked = question; ; asked = `Answer y or n. ${question}`) {
      const answer = (await this.reader.next(`${asked} [y/N] `, this.#closed))?.trim() ?? '';
      if (/^(y|yes|n|no|)$/i.test(answer)) return /^y/i.test(answer);
    }
  }

  async #complete(line: string): Promise<CompleterResult> {
    const { users, step } = splitLine(line);
    const [user = 0] = users === undefined ? this.#users : readUsers(users, this.#all);
    if (openQuoteIn(step) >= 0)
      return completeName(step, (await this.test.ask(user, { type: 'outline' })).targets);
    const commands =
      users === undefined
        ? Object.keys(this.#commands).filter((name) => name !== 'exit' && name.startsWith(line))
        : [];
    if (users === undefined && line === '') return [commands, line];
    const wordings = [
      ...(await this.test.ask(user, { type: 'wordings' })),
      ...(await definitionsOf(this.test)).names,
    ];
    return [[...commands, ...completeStep(step, wordings)], step];
  }

  #interrupt(): void {
    if (this.#isInStep)
      for (const user of this.#users) void this.test.ask(user, { type: 'cancel' }).catch(() => undefined);
    else if (this.isInRun || this.#entryIds() === this.#savedEntries) this.#close('quit');
    else this.#output.note('The last steps are not saved. To end all the same, type quit.');
  }

  #fail(message: string): void {
    this.hasFailed = true;
    this.#output.error(message);
  }

  #close(ending: Ending): void {
    this.#ending = ending;
    this.#closing.abort();
  }
}
