import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { decodePng, encodePng, type Bitmap } from '../../common/pictures/bitmap.js';
import { slug } from '../../common/text/phrases.js';
import { replaceFile } from '../../project/replace-file.js';
import { browserTitle } from '../../screen/driver/browser-limits.js';
import type { Actor } from '../step.js';

const FOLDER = 'baselines';
export const TO_UPDATE = 'run with --update-pictures';

const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** The picture that a name stands for, for one user, browser and system. */
export class Baseline {
  /** From the project's folder. */
  readonly file: string;
  readonly #path: string;
  readonly #claim: string;

  constructor({ user, driver, screen, settings, runStateFolder }: Actor, given: string) {
    const name = given.trim().replace(/\.png$/i, '');
    if (name === '') throw new StepError("The picture's name is empty.");
    const { platformName = '', deviceModel = '' } = driver.capabilities as {
      platformName?: string;
      deviceModel?: string;
    };
    // The headless shell and the full browser draw the same page differently.
    const kind = /headless-shell/.test(driver.capabilities.browserName ?? '') ? ' shell' : '';
    const device = screen.noun === 'view' ? deviceModel : browserTitle(driver).replace(/ [\d.]+$/, '') + kind;
    // Names that would lose more than their spaces must not come to share a file.
    const folder =
      slug(name) === name.toLowerCase().replaceAll(' ', '-') ? slug(name) : `${slug(name)}-${digestOf(name)}`;
    this.file = `${FOLDER}/${folder}/${slug(`user${user} ${device}`)}-${slug(platformName)}.png`;
    this.#path = join(settings.root, this.file);
    this.#claim = join(runStateFolder, `baseline-${digestOf(this.file)}`);
  }

  get exists(): boolean {
    return existsSync(this.#path);
  }

  /** Another step of this run has written it, or found it right. A second may not write over that. */
  get isSettled(): boolean {
    return existsSync(this.#claim);
  }

  settle(): void {
    writeFileSync(this.#claim, '');
  }

  async read(): Promise<Bitmap> {
    try {
      return await decodePng(readFileSync(this.#path));
    } catch (error) {
      throw new StepError(
        `The baseline ${this.file} cannot be read: ${messageOf(error)}.\nRestore it, or ${TO_UPDATE}.`,
      );
    }
  }

  async write(bitmap: Bitmap): Promise<void> {
    mkdirSync(dirname(this.#path), { recursive: true });
    replaceFile(this.#path, await encodePng(bitmap));
  }
}
