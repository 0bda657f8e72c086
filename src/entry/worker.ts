import { krakenNodeExtension } from '../compat/extension.js';
import { serve } from '../worker/serve.js';

serve(krakenNodeExtension(process.cwd()));
