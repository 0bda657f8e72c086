import { SetupError } from '../errors/problem.js';
import type { Platform } from '../plan/plan.js';
import { Owner } from '../processes/owner.js';
import type { DefinedStep } from '../protocol/messages.js';
import { createTestFolder } from '../signals/test-folder.js';
import type { Prepared } from './run-context.js';
import { WorkerHandle } from './worker-handle.js';

/** The steps that the project defines for a platform. A worker loads its support code, and runs nothing. */
export async function projectSteps(
  { settings, properties }: Prepared,
  platform: Platform,
): Promise<DefinedStep[]> {
  const owner = new Owner();
  try {
    const folder = { path: owner.tempFolder(), test: '', users: [1] };
    createTestFolder(folder);
    const user = { id: 1, platform, platformIsAssumed: false, line: 1, pickles: [] };
    const device = { id: '', model: '', _type: 'NoDevice' } as const;
    const assignment = {
      attempt: '',
      round: { retry: 0 },
      user,
      document: { comments: [] },
      device,
      folder,
      runFolder: '',
      settings,
      properties,
      seed: 0,
      slack: 0,
      dryRun: true,
      listsSteps: true,
    };
    let outcome: DefinedStep[] | SetupError | undefined;
    const { death } = await new WorkerHandle(owner, settings.root).play(assignment, (report) => {
      if (report.type === 'steps') outcome = report.steps;
      if (report.type === 'problems') outcome = new SetupError(report.problems);
    });
    if (Array.isArray(outcome)) return outcome;
    throw (
      outcome ??
      new SetupError({
        cause: `The support code for @${platform} users could not be loaded. ${death ?? ''}`.trim(),
        fix: 'Look at what it does when it is imported.',
      })
    );
  } finally {
    await owner.close();
  }
}
