import type { Browser } from 'webdriverio';
import type { Screen, ScreenHost } from '../screen.js';
import type { EngineClient } from './engine-client.js';
import type { Frames } from './frames.js';
import type { Keyboard } from './keyboard.js';
import type { Pointer } from './pointer.js';

/** A `Screen` with the parts that only a browser has. `WebScreen` is the one class of this type. */
export interface BrowserScreen extends Screen {
  readonly driver: Browser;
  readonly host: ScreenHost;
  readonly engine: EngineClient;
  readonly frames: Frames;
  readonly pointer: Pointer;
  readonly keyboard: Keyboard;
}
