import { SetupError } from '../../common/errors/problem.js';
import { ProcessScope } from '../../common/processes/process-scope.js';
import type { ReadProject } from '../../plan/read-project.js';
import type { DefinedStep } from '../../protocol/messages.js';
import type { Platform } from '../../protocol/plan.js';
import { WorkerHandle } from '../../runner/worker-handle.js';
import { createTestFolder } from '../../signals/test-folder.js';

/** The steps that the project defines for a platform. A worker loads its support code, and runs nothing. */
export async function projectSteps(
  { settings, properties }: ReadProject,
  platform: Platform,
): Promise<DefinedStep[]> {
  const processes = new ProcessScope();
  try {
    const folder = { path: processes.tempFolder(), test: '', users: [1] };
    createTestFolder(folder);
    const user = { id: 1, platform, platformIsAssumed: false, line: 1, pickles: [] };
    const device = { id: '', model: '', _type: 'NoDevice' } as const;
    const assignment = {
      attempt: '',
      round: { retry: 0 },
      user,
      usersWithScreens: [],
      document: { comments: [] },
      device,
      folder,
      runFolder: '',
      settings,
      properties,
      seed: 0,
      addedDelay: 0,
      dryRun: true,
      listsSteps: true,
    };
    let outcome: DefinedStep[] | SetupError | undefined;
    const { crash } = await new WorkerHandle(processes, settings.root).run(assignment, (message) => {
      if (message.type === 'steps') outcome = message.steps;
      if (message.type === 'problems') outcome = new SetupError(message.problems);
    });
    if (Array.isArray(outcome)) return outcome;
    throw (
      outcome ??
      new SetupError({
        cause: `The support code for @${platform} users could not be loaded. ${crash ?? ''}`.trim(),
        fix: 'Look at what it does when it is imported.',
      })
    );
  } finally {
    await processes.close();
  }
}
