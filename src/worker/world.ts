import { World, type IWorldOptions } from '@cucumber/cucumber';
import type { Browser } from 'webdriverio';
import type { DeviceInfo } from '../protocol/device.js';
import type { Signals } from '../signals/api.js';
import type { Network } from '../steps/network-api.js';
import type { Values } from '../values/api.js';
import { currentSession } from './current-session.js';
import type { Notes } from './notes.js';

export interface WorldParameters {
  id: number;
  device: DeviceInfo;
  testScenarioId: string;
}

/** `this` in steps and hooks. There is a new one for each scenario. */
export class KrakenWorld extends World<WorldParameters> {
  /** The N of `@userN`. */
  userId: number;
  device: DeviceInfo;
  /** Names this test's own folder under reports/. */
  testScenarioId: string;
  signals: Signals;
  values: Values;
  notes: Notes;
  network: Network;
  /** The user's WebdriverIO session. `@api` users have none. */
  declare driver: Browser;
  /** The current page object: an instance of its class, or its data. */
  declare currentPage: unknown;

  constructor(options: IWorldOptions<WorldParameters>) {
    super(options);
    this.userId = options.parameters.id;
    this.device = options.parameters.device;
    this.testScenarioId = options.parameters.testScenarioId;
    ({
      signals: this.signals,
      values: this.values,
      notes: this.notes,
      network: this.network,
    } = currentSession(options.parameters.id));
  }
}
