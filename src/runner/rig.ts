import { startMailCatcher, type MailCatcher } from '../devices/mail-catcher.js';
import { BrowserPool } from '../devices/web/browser-pool.js';
import { Owner } from '../processes/owner.js';
import { Teardown } from '../processes/teardown.js';
import type { Settings } from '../project/settings.js';
import type { EventLog } from '../report/event-log.js';
import { WorkerPool } from './worker-pool.js';

/** The processes that tests run on: workers, browsers and the app. With `--watch`, one rig serves many runs. */
export class Rig {
  readonly owner = new Owner();
  readonly teardown = new Teardown();
  readonly workers: WorkerPool;
  readonly browsers: BrowserPool;
  /** The log of the run that is using the rig. */
  log: EventLog | undefined;
  /** Where the webServer answers, while it does. */
  appUrl: string | undefined;
  /** Ends the webServer, if this rig started it. The next run starts it again. */
  stopApp: (() => Promise<void>) | undefined;
  mail: MailCatcher | undefined;

  constructor(
    private readonly settings: Settings,
    /** It outlives the run. */
    readonly isShared = false,
  ) {
    this.teardown.add(() => this.owner.close());
    this.workers = new WorkerPool(this.owner, settings.root, settings.isolate === true);
    this.browsers = new BrowserPool(this.owner, this.logOf('driver'));
    this.teardown.add(() => this.browsers.close());
  }

  async catchMail(port: number | undefined): Promise<void> {
    this.mail ??= await startMailCatcher(port).then((catcher) => {
      this.teardown.add(catcher.close);
      return catcher;
    });
  }

  /** Where a tool's output goes: nowhere, without `--verbose`. */
  logOf(tool: string): ((text: string) => void) | undefined {
    return this.settings.verbose ? (text) => this.log?.emit({ type: 'tool-output', tool, text }) : undefined;
  }
}
