// Node-RED, on loopback and with telemetry off, for the tests and the benchmark.
import { fileURLToPath } from 'node:url';

export const NODE_RED = fileURLToPath(new URL('node_modules/node-red/red.js', import.meta.url));
export const NODE_RED_FLAGS = ['--userDir', 'red', '--no-telemetry'];

export const NODE_RED_FILES = {
  'red/settings.js': `module.exports = {
  uiHost: '127.0.0.1',
  uiPort: process.env.PORT,
  flowFile: 'flows.json',
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { palette: { allowInstall: false } },
  editorTheme: { tours: false, palette: { catalogues: [] } },
};`,
  'red/flows.json': JSON.stringify([{ id: 'flow', type: 'tab', label: 'Flow 1' }]),
};
