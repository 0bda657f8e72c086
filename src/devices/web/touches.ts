// Spotlight and owners need to know which element an action is about to touch, whoever's code acts.

type TouchListener = (elementId: string) => Promise<void>;

const listeners = new Map<string, TouchListener>();

export function listenForTouches(sessionId: string, listener: TouchListener | undefined): void {
  if (listener) listeners.set(sessionId, listener);
  else listeners.delete(sessionId);
}

export function hasTouchListener(sessionId: string): boolean {
  return listeners.has(sessionId);
}

export async function announceTouch({
  sessionId,
  elementId,
}: {
  sessionId: string;
  elementId: string;
}): Promise<void> {
  await listeners.get(sessionId)?.(elementId);
}
