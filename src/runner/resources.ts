import { ProcessScope } from '../common/processes/process-scope.js';
import { Teardown } from '../common/processes/teardown.js';
import { startMailCatcher, type MailCatcher } from '../devices/mail-catcher.js';
import { BrowserPool } from '../devices/web/browser-pool.js';
import type { Settings } from '../protocol/settings.js';
import type { EventLog } from '../report/event-log.js';
import { WorkerPool } from './worker-pool.js';

/** The processes that tests run on: workers, browsers and the app. With `--watch`, they serve many runs. */
export class RunResources {
  readonly processes = new ProcessScope();
  readonly teardown = new Teardown();
  readonly workers: WorkerPool;
  readonly browsers: BrowserPool;
  /** The log of the run that is using them. */
  log: EventLog | undefined;
  /** Where the webServer answers, while it does. */
  appUrl: string | undefined;
  /** Ends the webServer, if it was started here. The next run starts it again. */
  stopApp: (() => Promise<void>) | undefined;
  mail: MailCatcher | undefined;

  constructor(
    private readonly settings: Settings,
    /** It outlives the run. */
    readonly isShared = false,
  ) {
    this.teardown.add(() => this.processes.close());
    this.workers = new WorkerPool(this.processes, settings);
    this.browsers = new BrowserPool(this.processes, this.logOf('driver'));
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
