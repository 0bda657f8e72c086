import { SetupError } from '../common/errors/problem.js';
import { messageOf } from '../common/errors/thrown.js';
import { freePort, LOOPBACK } from '../common/processes/free-port.js';
import type { Mail } from '../protocol/mail.js';

export interface MailCatcher {
  port: number;
  mails: Mail[];
  close: () => Promise<void>;
}

const BARE_LINK = /\b[a-z][\w+.-]*:\/\/[^\s<>"]*[^\s<>".,;:!?)\]]/gi;
const LARGEST_MAIL = 50 * 1024 * 1024;

/** An SMTP server on loopback that takes any login, keeps every mail, and passes none on. */
export async function startMailCatcher(wantedPort: number | undefined): Promise<MailCatcher> {
  const [{ SMTPServer }, { simpleParser }] = await Promise.all([import('smtp-server'), import('mailparser')]);
  const port = wantedPort ?? (await freePort());
  const mails: Mail[] = [];
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    size: LARGEST_MAIL,
    closeTimeout: 1,
    onAuth: ({ username }, _session, done) => done(null, { user: username ?? 'anyone' }),
    onData(stream, { envelope }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      simpleParser(stream)
        .then(async ({ from, subject = '', text = '', html, attachments }) => {
          const { shown, anchors } = await readHtml(html || '');
          const links =
            anchors.length > 0 ? anchors : (text.match(BARE_LINK) ?? []).map((url) => ({ text: '', url }));
          const files = attachments.map(({ filename = '', size }) => ({ name: filename, bytes: size }));
          mails.push({
            id: mails.length,
            time: Date.now(),
            to,
            from: from?.value[0]?.address ?? '',
            subject,
            text: text.trim() === '' ? shown : text,
            html: html || '',
            htmlText: shown,
            links,
            attachments: files,
          });
          done();
        })
        .catch(done);
    },
  });
  await new Promise<void>((resolve, reject) =>
    server.on('error', reject).listen(port, LOOPBACK, resolve),
  ).catch((error: unknown) => {
    throw new SetupError({
      cause: `smtp: the mail catcher cannot listen on port ${port}: ${messageOf(error)}`,
      fix: 'Stop what uses that port, or set smtp.port to another.',
    });
  });
  return { port, mails, close: () => new Promise((resolve) => server.close(resolve)) };
}

async function readHtml(html: string): Promise<{ shown: string; anchors: Mail['links'] }> {
  const { Parser } = await import('htmlparser2');
  const anchors: Mail['links'] = [];
  let anchor: Mail['links'][number] | undefined;
  let shown = '';
  let isCode = false;
  new Parser({
    onopentag(name, { href, alt = '' }) {
      if (name === 'img' && anchor) anchor.text += alt;
      isCode = /^(style|script|title)$/.test(name);
      if (name === 'a' && href && !/^(mailto:|tel:|#)/.test(href))
        anchors.push((anchor = { text: '', url: href }));
    },
    ontext(part) {
      if (!isCode) shown += part;
      if (anchor) anchor.text += part;
    },
    onclosetag(name) {
      isCode = false;
      if (name === 'a') anchor = undefined;
      if (/^(p|div|br|li|t[dhr]|h\d)$/.test(name)) shown += '\n';
    },
  }).end(html);
  return { shown, anchors };
}
