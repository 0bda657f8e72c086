import { fileURLToPath } from 'node:url';
import { InterruptedError } from '../common/errors/step-errors.js';
import type { Assignment } from '../protocol/messages.js';
import { loadWebdriverIO } from '../screen/driver/attach.js';
import { Channel } from './channel.js';
import { setCurrentSession } from './current-session.js';
import type { WorkerExtension } from './extension.js';
import { Output } from './output.js';
import { runUser, userError } from './run-user.js';
import { Session } from './session.js';
import { ProjectModules } from './support/project-modules.js';

const PUBLIC_API = fileURLToPath(new URL('../index.js', import.meta.url));

/** Makes this process a worker: it runs the users that the runner hands it, one after another. */
export function serve(extension: WorkerExtension): void {
  const { redirects } = extension;
  const modules = new ProjectModules({
    ...redirects,
    everywhere: { ...redirects.everywhere, 'kraken-e2e': PUBLIC_API },
  });
  let session: Session | undefined;
  let faulted = false;
  let warming: Promise<unknown> | undefined;

  const channel = new Channel((command) => {
    switch (command.type) {
      case 'run':
        void runAssignment(command.assignment);
        break;
      case 'probe':
        session?.mailbox.waits.check();
        channel.report({ type: 'probed', round: command.round });
        break;
      case 'give-up':
        session?.mailbox.waits.giveUp(command.wait);
        break;
      case 'warm-up':
        warming = loadWebdriverIO();
        break;
      case 'device-lost':
        session?.device.lose(command.reason);
        break;
      case 'interrupt':
        session?.interrupt(new InterruptedError('The run was stopped.'));
        break;
    }
  });
  const output = new Output(channel);

  function onStrayError(error: unknown): void {
    faulted = true;
    if (!session) process.exit(1);
    if (!session.clock.fail(error)) channel.emit(userError(error));
  }
  process.on('uncaughtException', onStrayError);
  // The runner's orphan cleaner ends the devices.
  process.on('disconnect', () => process.exit(1));

  async function runAssignment(assignment: Assignment): Promise<void> {
    let reusable = false;
    try {
      await warming;
      process.env.KRAKEN_TEST_FOLDER = assignment.folder.path;

      session = new Session(assignment, channel, modules);
      setCurrentSession(session);
      const passed = await runUser(session, extension);
      await session.mailbox.close();
      if (passed) await session.leftovers.settle();
      reusable = passed && !faulted && modules.forget() && !session.leftovers.exist();
    } catch (error) {
      channel.emit(userError(error));
    }
    session = undefined;
    setCurrentSession(undefined);
    output.flush();
    channel.expectToYieldWithin(undefined);
    channel.report({ type: 'done', reusable });
  }
}
