import module from 'node:module';
import { deferUnusedModules } from '../worker/defer-modules.js';

// Both must come before the imports that they speed up. The compile cache is there from Node 22 on.
deferUnusedModules();
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
const [{ krakenNodeExtension }, { serve }] = await Promise.all([
  import('../compat/extension.js'),
  import('../worker/serve.js'),
]);

serve(krakenNodeExtension(process.cwd()));
