import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { SupportLibrary } from '../../common/cucumber/support-library.js';
import { findCodeFiles } from '../../project/support-files.js';
import type { WorkerExtension } from '../extension.js';
import type { Session } from '../session.js';
import { loadLibrary } from '../support/load-library.js';
import { timeLibrary } from '../time-library.js';

/** The steps that the prompt runs: the scenario's own, until a file of the project changes. */
export class LiveLibrary {
  /** When each file was changed, as of the last load. */
  #stamps: Map<string, number | undefined>;

  constructor(
    private readonly session: Session,
    private readonly extension: WorkerExtension,
    private library: SupportLibrary,
  ) {
    this.#stamps = this.#readStamps([]);
  }

  /** Throws a SetupError for as long as a changed file does not load. */
  async current(): Promise<SupportLibrary> {
    const stamps = this.#readStamps(this.#stamps.keys());
    const isChanged = [...stamps].some(([path, stamp]) => stamp !== this.#stamps.get(path));
    // Users who share a process cannot have code.
    if (!isChanged || this.session.assignment.isShared) return this.library;
    this.session.modules.forget();
    const library = await loadLibrary(this.session, this.extension);
    timeLibrary(library, this.session);
    this.#stamps = this.#readStamps(stamps.keys());
    return (this.library = library);
  }

  #readStamps(known: Iterable<string>): Map<string, number | undefined> {
    const { settings, user } = this.session.assignment;
    const files = Object.values(findCodeFiles(settings.root, user.platform)).flat();
    const paths = [
      ...known,
      ...files.map((file) => join(settings.root, file)),
      ...this.session.modules.loadedFiles(),
    ];
    return new Map(paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.mtimeMs]));
  }
}
