import { krakenNodeExtension } from '../compat/extension.js';
import { serve } from '../worker/serve.js';

export function startWorker(): void {
  serve(krakenNodeExtension(process.cwd()));
}
