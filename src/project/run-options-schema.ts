import { z } from 'zod';

/** What `run()` takes. Its `config` is checked with the other settings. */
export const runOptionsSchema = z.strictObject({
  root: z.string().optional(),
  paths: z.array(z.string()).optional(),
  feature: z
    .union([z.string(), z.record(z.string(), z.string())], 'a text, or an object of texts')
    .optional(),
  name: z.string().optional(),
  config: z.unknown().optional(),
  output: z
    .custom((value) => typeof (value as { write?: unknown } | null)?.write === 'function', 'a stream')
    .optional(),
  signal: z.instanceof(AbortSignal, { error: 'an AbortSignal' }).optional(),
});
