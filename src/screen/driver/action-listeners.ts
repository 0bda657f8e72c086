// The spotlight and failure owners need to know which element an action is aimed at, also in the project's own code.

type ActionListener = (elementId: string) => Promise<void>;

const listeners = new Map<string, ActionListener>();

export function listenForActions(sessionId: string, listener: ActionListener | undefined): void {
  if (listener) listeners.set(sessionId, listener);
  else listeners.delete(sessionId);
}

export function hasActionListener(sessionId: string): boolean {
  return listeners.has(sessionId);
}

export async function announceAction({
  sessionId,
  elementId,
}: {
  sessionId: string;
  elementId: string;
}): Promise<void> {
  await listeners.get(sessionId)?.(elementId);
}
