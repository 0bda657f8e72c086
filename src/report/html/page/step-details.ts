import { formatDuration, quote } from '../../../common/text/phrases.js';
import type { Note } from '../../../protocol/log-events.js';
import type { PageAttempt, PageStep, PageUser } from '../page-data.js';
import { badge, code, fileUrl, h, table, time, type Child } from './dom.js';
import { statusOf } from './timeline.js';
import { trafficTable } from './traffic.js';

function part(title: string, content: Child[]): Child {
  return content.some(Boolean) && [h('h3', {}, title), content];
}

function noteView({ style, label, text, rows }: Note): Child {
  if (style === 'link')
    return h(
      'p',
      {},
      /^https?:\/\//i.test(text)
        ? h('a', { href: text, rel: 'noreferrer' }, label ?? text)
        : `${label}: ${text}`,
    );
  if (style === 'text' || style === 'value') return h('p', {}, label && h('b', {}, `${label}: `), text);
  return [label && h('p', {}, h('b', {}, label)), rows ? table(rows) : code(text)];
}

function sourceLines(source: string, line: number): HTMLElement {
  const lines = source
    .split('\n')
    .map((text, index) => ({ text, number: index + 1 }))
    .slice(Math.max(0, line - 3), line + 2);
  return h(
    'pre',
    { tabindex: 0, class: 'source' },
    lines.map(({ text, number }) =>
      h('span', { class: number === line && 'here' }, `${String(number).padStart(4)}  ${text}\n`),
    ),
  );
}

function signalLines(step: PageStep, user: PageUser, { signals }: PageAttempt): Child[] {
  const isDuring = (moment: number | undefined): boolean =>
    moment !== undefined && moment >= step.start && moment <= step.end;
  return signals
    .filter(({ kind }) => kind === 'signal')
    .map(({ from, to, text, payload, sent, received }) => {
      const line = (words: string): Child => [h('p', {}, words), payload && code(payload)];
      if (from === user.id && isDuring(sent)) {
        return line(
          `Sent ${quote(text)} to user ${to}, who ${received === undefined ? 'never read it' : `read it ${formatDuration(received - (sent ?? 0))} later`}.`,
        );
      }
      return (
        to === user.id &&
        isDuring(received) &&
        line(`Took ${quote(text)} from ${from === null ? 'outside the test' : `user ${from}`}.`)
      );
    });
}

/** All that is known about one step. */
export function stepDetails(
  step: PageStep,
  user: PageUser,
  attempt: PageAttempt,
  file: { name: string; source: string },
  clockStart: number,
): Child {
  // What went wrong in the page usually did so before the step that notices.
  const scenario = user.scenarios.find(({ steps }) => steps.includes(step))?.steps ?? [];
  const traces = step.failure
    ? scenario.flatMap((each) => (each.start <= step.start ? each.traces : []))
    : step.traces;
  const scope = step.failure ? ', so far' : '';
  const failedRequests = traces.flatMap((trace) =>
    trace.kind === 'request' && trace.failure ? [[`${trace.method} ${trace.address}`, trace.failure]] : [],
  );
  const messages = traces.flatMap((trace) =>
    trace.kind === 'console' ? `${trace.level}: ${trace.text}` : [],
  );
  return [
    h('h2', {}, step.text),
    h(
      'p',
      {},
      badge(statusOf(step)),
      ' ',
      time(step.end - step.start),
      step.waits.map(({ start, end, reason, what }) =>
        h(
          'span',
          { class: 'dim' },
          ` · ${reason === 'sleep' ? 'slept' : 'waited'} ${formatDuration(end - start)}${reason === 'sleep' ? '' : ` for ${what}`}`,
        ),
      ),
    ),
    step.argument?.text !== undefined && code(step.argument.text),
    step.argument?.rows && table(step.argument.rows, false),
    part('Error', [step.failure && code(step.failure.message)]),
    part('Values', [
      step.values.length > 0 &&
        table(
          step.values.map(({ written, value }) => [h('code', {}, written), h('code', {}, value)]),
          false,
        ),
    ]),
    part('Signals', signalLines(step, user, attempt)),
    part('Notes', step.notes.map(noteView)),
    part(`Failed requests${scope}`, [failedRequests.length > 0 && table(failedRequests, false)]),
    part(`Network${scope}`, [trafficTable(traces, clockStart)]),
    part(`Browser console${scope}`, [messages.length > 0 && code(messages.join('\n'))]),
    part(
      'Attachments',
      step.attachments.map(({ name, path, text = '', isImage }) =>
        path
          ? h(
              'p',
              {},
              h(
                'a',
                { href: fileUrl(path), target: '_blank' },
                isImage ? h('img', { src: fileUrl(path), alt: name }) : name,
              ),
            )
          : [h('p', { class: 'dim' }, name), code(text)],
      ),
    ),
    part('Source', [
      h(
        'p',
        { class: 'dim' },
        `${file.name}:${step.line}`,
        step.definition && `, defined at ${step.definition.file}:${step.definition.line}`,
      ),
      sourceLines(file.source, step.line),
    ]),
  ];
}
