// The public API. All of it is a promise to users, so it stays small.
export { After, Before, Given, Then, When } from './worker/typed-definitions.js';
export { run, type RunOptions } from './runner/run-from-code.js';
export type { RunSummary, TestSummary, UserSummary } from './report/summary.js';
export { withContext } from './worker/context-steps.js';
export { defineGenerator, defineMatcher } from './worker/extend.js';
export { KrakenWorld } from './worker/world.js';
export type { KrakenConfig } from './protocol/config.js';
export type { Signal, Signals } from './signals/api.js';
export type { Network } from './steps/network-api.js';
export type { Notes } from './worker/notes.js';
export type { Values } from './values/api.js';

// For kraken-node projects.
export { AndroidClient, AndroidDevice } from './compat/android-client.js';
export { Client, WebClient } from './compat/clients.js';
export { Device, WebDevice } from './compat/devices.js';
