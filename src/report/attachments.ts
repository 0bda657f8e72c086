import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

/** Moves an attachment's bytes out of the log, into a file under the run's folder. */
export function storeAttachment(attachment: Attachment, runFolder: string, stem: string): Attachment {
  const subtype = /\/(png|jpeg|gif|webp|pdf|zip|webm|mp4)$/.exec(attachment.mediaType)?.[1];
  const url = `${stem}.${subtype ?? 'bin'}`;
  mkdirSync(dirname(join(runFolder, url)), { recursive: true });
  writeFileSync(join(runFolder, url), attachment.body, 'base64');
  return { ...attachment, body: '', url };
}
