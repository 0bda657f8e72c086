import module from 'node:module';
import { preloadCucumber } from '../common/cucumber/preload.js';

// The compile cache is there from Node 22 on.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
preloadCucumber();
const { startWorker } = await import('./start-worker.js');
startWorker();
