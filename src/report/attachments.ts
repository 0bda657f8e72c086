import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Attachment, AttachmentContentEncoding } from '@cucumber/messages';

const TEXT = /^text\/|[/+](json|xml|javascript|yaml)\b/;

/** Turns an attached text into plain text, in which secrets can be masked. */
export function decodeTextAttachment(attachment: Attachment): Attachment {
  if (!isBase64(attachment) || !TEXT.test(attachment.mediaType)) return attachment;
  const body = Buffer.from(attachment.body, 'base64').toString();
  return { ...attachment, body, contentEncoding: 'IDENTITY' as AttachmentContentEncoding };
}

export function isBase64({ contentEncoding }: Attachment): boolean {
  return (contentEncoding as string) === 'BASE64';
}

/** Never the name that step code gave, and never a type that a browser would run. */
export function fileNameOf({ mediaType }: Attachment): string {
  return `attachment.${/\/(png|jpeg|gif|webp|pdf|zip|webm|mp4)$/.exec(mediaType)?.[1] ?? 'bin'}`;
}

/** A file of the run, for a format that embeds it. Empty if it has gone, as when a project's hook empties reports/. */
export function storedBase64(runFolder: string, path: string): string {
  try {
    return /^files\/[^/\\]+\/[^/\\]+$/.test(path) && !path.includes('/../')
      ? readFileSync(join(runFolder, path), 'base64')
      : '';
  } catch {
    return '';
  }
}
