// For a failed step that names a text: which users' pages sent that text, and which received it.
import type { Traffic } from '../protocol/log-events.js';
import { describeNetwork } from '../protocol/network.js';
import type { Attempt, StepResult, TimedNetworkState, TimedTraffic, UserResult } from './result-types.js';

interface TrafficUser {
  id: number;
  traffic: TimedTraffic[];
  network: TimedNetworkState[];
  /** It has had more traffic than was recorded. */
  hasMore: boolean;
}

export interface TextJourney {
  text: string;
  users: { id: number; sent?: string; received?: string; network?: string }[];
}

const SHORTEST_TEXT = 3;
const NOT_RECORDED = 'not in what was recorded';

function formsOf(text: string): string[] {
  const wellFormed = Buffer.from(text).toString();
  const inJson = JSON.stringify(text).slice(1, -1);
  const inAscii = inJson.replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const inForm = new URLSearchParams({ '': wellFormed }).toString().slice(1);
  return [text, inJson, inAscii, JSON.stringify(inJson).slice(1, -1), encodeURIComponent(wellFormed), inForm];
}

/** The texts in quotes in a step, with their values filled in. */
function textsOf({ text, values }: StepResult): string[] {
  return Array.from(text.matchAll(/"((?:\\"|[^"])*)"/g), ([, quoted = '']) => {
    const written = quoted.replaceAll('\\"', '"');
    const value = values.find((each) => each.written === written)?.value;
    return (value === undefined ? written : value.replace(/^"(.*)"$/s, '$1').replaceAll('\\"', '"')).replace(
      /^[te]:/,
      '',
    );
  }).filter((each) => each.length >= SHORTEST_TEXT && !each.includes('***'));
}

function trafficUser({ plan, scenarios, network, browser }: UserResult): TrafficUser {
  const traces = scenarios.flatMap(({ steps }) => steps).flatMap((step) => step.traces);
  return {
    id: plan.id,
    traffic: traces.filter((trace) => trace.kind === 'traffic'),
    network,
    hasMore:
      browser?.recordsAllTraffic === false ||
      traces.some((trace) => trace.kind === 'console' && trace.endsTraffic),
  };
}

/** Undefined unless the failure is of a step whose text some page sent or received. */
export function journeyOf({ users }: Attempt, step: StepResult): TextJourney | undefined {
  const until = step.end ?? Infinity;
  const all = users.filter(({ plan }) => plan.platform === 'web').map(trafficUser);
  if (step.failure?.kind !== 'failed' || step.failure.isWait || all.length < 2) return undefined;
  const journeys = textsOf(step).map((text) => {
    const forms = formsOf(text);
    const carries = (each: TimedTraffic): boolean =>
      each.time <= until &&
      forms.some(
        (form) => each.text?.includes(form) || (each.direction === 'sent' && each.address.includes(form)),
      );
    return { text, found: all.map((user) => ({ user, carrying: user.traffic.filter(carries) })) };
  });
  const journey = journeys.findLast(({ found }) =>
    found.some(({ carrying }) => carrying.some(({ direction }) => direction === 'sent')),
  );
  if (!journey) return undefined;
  const firstSent = Math.min(
    ...journey.found.flatMap(({ carrying }) =>
      carrying.filter(({ direction }) => direction === 'sent').map(({ time }) => time),
    ),
  );
  return {
    text: journey.text,
    users: journey.found.map(({ user, carrying }) => {
      const [sent, received] = ['sent', 'received'].map((way) =>
        carrying.find(({ direction }) => direction === way),
      );
      const mayHaveMissed =
        user.hasMore ||
        user.traffic.some(
          ({ time, isPartial, bytes }) => time >= firstSent && time <= until && (isPartial || bytes),
        );
      const states = user.network
        .filter(({ time }, index) => time <= until && (user.network[index + 1]?.time ?? Infinity) > firstSent)
        .flatMap(({ time, state, isDropped }) => [
          ...(isDropped ? [time < firstSent ? 'connections dropped earlier' : 'connections dropped'] : []),
          describeNetwork(state) || 'as usual',
        ])
        .filter((state, index, all) => state !== all[index - 1]);
      return {
        id: user.id,
        sent: sent ? wayOf(sent) : user.hasMore ? NOT_RECORDED : undefined,
        received: received ? wayOf(received) : mayHaveMissed ? NOT_RECORDED : undefined,
        network: states.join(', then ') || undefined,
      };
    }),
  };
}

function wayOf({ channel, method, address }: Traffic): string {
  return `${channel === 'HTTP' ? method : channel} ${address.replace(/^\w+:\/\/[^/]*|\?.*/g, '')}`;
}
