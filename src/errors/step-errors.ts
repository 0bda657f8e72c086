// Cucumber records an error's class name in its messages, and reports sort failures by it.
// The names are therefore part of the event log's format.

/** A step of Kraken's own failed. The message says everything, so no stack is shown. */
export class StepError extends Error {}

/** A wait failed only because another user had failed. */
export class BlockedError extends StepError {}

/** The browser, phone or process broke, which says nothing about the app under test. */
export class EnvironmentError extends StepError {}

/** The run was stopped during this step. */
export class InterruptedError extends StepError {}
