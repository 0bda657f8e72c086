import { listOf } from '../common/text/phrases.js';
import { findConfigFiles } from '../project/config-file.js';
import { readText } from '../project/decode.js';
import type { Session } from '../worker/session.js';

let warned = false;

/**
 * kraken-node loaded only features/<platform>/<folder>/*.js, and its projects keep old or spare
 * step files everywhere else. A project keeps that rule until it has a config file.
 */
export function oldSupportFiles({ assignment, channel }: Session, found: string[]): string[] {
  const { root, ignoredConfig } = assignment.settings;
  const oldPlace = new RegExp(`^features/${assignment.user.platform}/[^/]+/[^/]+\\.js$`);
  const loaded = found.filter((file) => oldPlace.test(file));
  const isOldProject = (): boolean => loaded.some((file) => /['"]kraken-node['"]/.test(readText(root, file)));
  if (
    loaded.length === found.length ||
    findConfigFiles(root).some((file) => file !== ignoredConfig) ||
    !isOldProject()
  )
    return found;

  const missed = found.filter(
    (file) => !oldPlace.test(file) && /\b(Given|When|Then)\s*\(/.test(readText(root, file)),
  );
  if (missed.length > 0 && !warned) {
    warned = true;
    const message = `As in kraken-node, ${listOf(missed)} did not load. With a kraken.config.json, all step files do.`;
    channel.emit({ type: 'warning', message });
  }
  return loaded;
}
