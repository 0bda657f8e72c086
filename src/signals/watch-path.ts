import { watch } from 'node:fs';

/** Calls `onHint` when a file or folder may have changed. Some file systems never say, so callers also poll. */
export function watchPath(path: string, onHint: () => void): () => void {
  try {
    const watcher = watch(path, onHint).on('error', () => undefined);
    return () => watcher.close();
  } catch {
    // The system has run out of watchers.
    return () => undefined;
  }
}
