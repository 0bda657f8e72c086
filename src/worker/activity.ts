/** Handles that a worker always has: its channel, its output and its inbox's watcher. */
const OWN = /^(PipeWrap|TTYWrap|FSEventWrap|MessagePort|CloseReq|\w*WriteWrap)$/;

/** The timers, sockets, requests and child processes that could wake this process, counted by kind. */
export function activity(): Map<string, number> {
  const counts = new Map<string, number>();
  for (const kind of process.getActiveResourcesInfo()) {
    if (!OWN.test(kind)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return counts;
}

export function hasActivitySince(before: Map<string, number>): boolean {
  return [...activity()].some(([kind, amount]) => amount > (before.get(kind) ?? 0));
}
