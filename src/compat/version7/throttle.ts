import { StepError } from '../../common/errors/step-errors.js';
import { listOf } from '../../common/text/phrases.js';

interface Conditions {
  offline: boolean;
  latency: number;
  download_throughput: number;
  upload_throughput: number;
}

/** Milliseconds of latency, and kilobits a second down and up. */
const PRESETS: Record<string, [latency: number, down: number, up: number]> = {
  GPRS: [500, 50, 20],
  Regular2G: [300, 250, 50],
  Good2G: [150, 450, 150],
  Regular3G: [100, 750, 250],
  Good3G: [40, 1536, 750],
  Regular4G: [20, 4096, 3072],
  DSL: [5, 2048, 1024],
  WiFi: [2, 30_720, 15_360],
};

/** What `throttle` took, as ChromeDriver takes it. */
export function networkConditionsOf(given: unknown): Conditions {
  if (typeof given === 'object' && given !== null) {
    const {
      offline = false,
      latency = 0,
      downloadThroughput = -1,
      uploadThroughput = -1,
    } = given as Partial<Conditions & Record<'downloadThroughput' | 'uploadThroughput', number>>;
    return { offline, latency, download_throughput: downloadThroughput, upload_throughput: uploadThroughput };
  }
  if (given === 'online' || given === 'offline') return networkConditionsOf({ offline: given === 'offline' });
  const preset = typeof given === 'string' && Object.hasOwn(PRESETS, given) ? PRESETS[given] : undefined;
  if (!preset)
    throw new StepError(
      `throttle() takes conditions, or ${listOf(['online', 'offline', ...Object.keys(PRESETS)], 'or')}.`,
    );
  return networkConditionsOf({
    latency: preset[0],
    downloadThroughput: preset[1] * 128,
    uploadThroughput: preset[2] * 128,
  });
}
