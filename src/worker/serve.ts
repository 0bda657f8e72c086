import module from 'node:module';
import { InterruptedError } from '../common/errors/step-errors.js';
import { bundledFile } from '../common/own-files.js';
import type { Assignment, RunnerMessage } from '../protocol/messages.js';
import { loadWebdriverIO } from '../screen/driver/attach.js';
import { Channel } from './channel.js';
import { runningSessions } from './current-session.js';
import type { WorkerExtension } from './extension.js';
import { LiveUser } from './live/live-user.js';
import { Output } from './output.js';
import { runUser, userError } from './run-user.js';
import { RunnerConnection } from './runner-connection.js';
import { Session } from './session.js';
import { ProjectModules } from './support/project-modules.js';

const liveUsers = new WeakMap<Session, LiveUser>();

function obey(session: Session, command: Exclude<RunnerMessage, { type: 'run' }>): void {
  switch (command.type) {
    case 'answer':
      return session.channel.onAnswer(command);
    case 'probe':
      session.mailbox.waits.check();
      return session.channel.report({ type: 'probed', round: command.round });
    case 'give-up':
      return session.mailbox.waits.giveUp(command.wait);
    case 'device-lost':
      return session.device.lose(command.reason);
    case 'suspend':
      return liveUsers.get(session)?.suspend();
    case 'resume':
      return liveUsers.get(session)?.resume();
    case 'live':
      return liveUsers.get(session)?.answer(command.id, command.request);
    case 'interrupt':
      session.interrupt(new InterruptedError('The run was stopped.'));
      return liveUsers.get(session)?.resume();
  }
}

/** Makes this process a worker: it runs the users that the runner hands it. */
export function serve(extension: WorkerExtension): void {
  const { redirects } = extension;
  const modules = new ProjectModules({
    ...redirects,
    everywhere: { ...redirects.everywhere, 'kraken-e2e': bundledFile('index.js') },
  });
  let faulted = false;
  let warming: Promise<unknown> | undefined;

  const connection = new RunnerConnection((message) => {
    if (message === 'warm-up') return void (warming = loadWebdriverIO());
    const [user, command] = message;
    const session = runningSessions.get(user);
    if (command.type === 'run') void runAssignment(command.assignment);
    else if (session) obey(session, command);
    else if (command.type === 'probe') connection.send(user, { type: 'probed', round: command.round }, false);
  });
  const output = new Output((event) => [...runningSessions.values()][0]?.channel.emit(event));

  process.on('uncaughtException', (error) => {
    faulted = true;
    if (runningSessions.size === 0) process.exit(1);
    // It cannot be told whose it is.
    for (const { clock, channel } of runningSessions.values())
      if (!clock.fail(error)) channel.emit(userError(error));
  });
  // The runner's orphan cleaner ends the devices.
  process.on('disconnect', () => process.exit(1));

  async function runAssignment(assignment: Assignment): Promise<void> {
    const channel = new Channel(connection, assignment);
    let reusable = false;
    try {
      process.env.KRAKEN_TEST_FOLDER = assignment.folder.path;
      // Cucumber listens to the process during each user's step.
      if (assignment.isShared) process.setMaxListeners(0);
      const session = new Session(assignment, channel, modules);
      runningSessions.set(assignment.user.id, session);
      if (assignment.stops) liveUsers.set(session, new LiveUser(session, extension, assignment.stops));
      await session.leftovers.ignoreChangesBy(async () => warming);
      const passed = await runUser(session, extension, liveUsers.get(session));
      session.mailbox.close();
      reusable = passed && (assignment.isShared === true || (await isLeftClean(session))) && !faulted;
    } catch (error) {
      channel.emit(userError(error));
    }
    output.flush();
    runningSessions.delete(assignment.user.id);
    // Node would write its compile cache when the process exits, and a worker is killed.
    (module as { flushCompileCache?: () => void }).flushCompileCache?.();
    channel.close(reusable);
  }

  async function isLeftClean({ leftovers }: Session): Promise<boolean> {
    await leftovers.settle();
    return modules.forget() && !leftovers.exist();
  }
}
