import { isKrakenNodeProject } from '../project/kraken-node-project.js';
import type { WorkerExtension } from '../worker/extension.js';
import { KRAKEN_NODE_PACKAGES } from './kraken-node-packages.js';
import { oldArgv } from './old-argv.js';
import { withOldBehaviour } from './old-steps.js';
import { oldSupportFiles } from './support-files.js';
import { undeclaredPackages } from './undeclared-packages.js';
import { bundledFile } from '../common/own-files.js';

let imported = false;

/** Called by the module that `kraken-node` leads to. */
export function noteImported(): void {
  imported = true;
}

/** What a worker needs in order to run a kraken-node project. */
export function krakenNodeExtension(root: string): WorkerExtension {
  const isOld = isKrakenNodeProject(root);
  return {
    redirects: {
      everywhere: { 'kraken-node': bundledFile('kraken-node.js') },
      inProject: undeclaredPackages(root),
      toInstall: isOld ? KRAKEN_NODE_PACKAGES : {},
    },
    prepare: (session) => void (isOld && (process.argv = oldArgv(session))),
    supportFiles: oldSupportFiles,
    hooksOpenDevices: () => imported,
    adaptStep: withOldBehaviour,
  };
}
