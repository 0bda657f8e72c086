// What `kraken-node` resolves to in a worker. A project that imports that name opens its devices in its own hooks.
import * as api from '../../index.js';
import { noteImported } from '../extension.js';

noteImported();

export * from '../../index.js';
export default api;
