import { missingGuests, missingSignal, missingValue, type Diagnosis } from './dead-ends.js';
import { cycleIn, deadlock, type Link } from './deadlock.js';
import type { Outcome } from './explore.js';
import type { Play } from './play.js';
import {
  fits,
  movesOf,
  reaches,
  sourcesOf,
  type Blocking,
  type Move,
  type Place,
  type Remark,
  type Script,
  type Skill,
} from './script.js';

/** Each costs a search through the whole test. */
const MOST_CAUSES = 20;

/** Names the causes of a stuck play. Users who are only held up by another's mistake are left out. */
export function diagnose(script: Script, { play, stuck: first, doomed }: Outcome): Remark[] {
  const remarks: Remark[] = [];
  for (let stuck = first; stuck.length > 0 && remarks.length < MOST_CAUSES; stuck = play.run()) {
    let waived = stuck.filter(
      ({ does }) => play.metCustomStep && does !== 'barrier' && script.skills.has(does),
    );
    if (waived.length === 0) {
      const causes = causesOf(script, play, stuck, MOST_CAUSES - remarks.length);
      for (const [move, diagnosis] of causes) {
        remarks.push({ ...diagnosis, certain: (doomed && !play.metCustomStep) || isStarved(script, move) });
      }
      waived = [...causes.keys()];
    }
    for (const move of waived) play.waive(move);
  }
  return remarks;
}

function causesOf(script: Script, play: Play, stuck: Blocking[], most: number): Map<Blocking, Diagnosis> {
  const causes = new Map<Blocking, Diagnosis>();
  const links = new Map<number, Link>();
  const everyone = [...play.players.keys()];
  const ahead = (users: number[], skill: Skill, helps: (move: Move) => boolean): Place | undefined => {
    for (const user of users) {
      const { moves, next } = play.player(user);
      const found = moves.find(
        (move, index) => index > next && (move.does === 'custom' ? move.skills.includes(skill) : helps(move)),
      );
      if (found) return found;
    }
    return undefined;
  };

  for (const move of stuck) {
    if (causes.size === most) break;
    let helper: Place | undefined;
    if (move.does === 'wait') {
      helper = ahead(
        everyone,
        move.does,
        (each) => each.does === 'send' && reaches(each, move.user) && fits(move, each) !== 'no',
      );
      if (!helper) causes.set(move, missingSignal(script, move));
    } else if (move.does === 'need') {
      const names = sourcesOf(move.name);
      helper = ahead(everyone, move.does, (each) => each.does === 'make' && names.includes(each.name));
      if (!helper) causes.set(move, missingValue(script, move));
    } else {
      const missing = play.peersAt(move).filter((id) => !play.hasCome(id, move));
      const helpers = missing.map((id) =>
        move.does === 'barrier'
          ? { user: id, line: move.line }
          : ahead([id], move.does, (each) => each.does === 'checkpoint' && play.meetings.answers(each, move)),
      );
      const absent = missing.filter((_id, index) => !helpers[index]);
      if (move.does === 'checkpoint' && absent.length > 0)
        causes.set(move, missingGuests(script, play.meetings, move, absent));
      helper = helpers[0];
    }
    if (helper) links.set(move.user, { move, helper });
  }
  if (causes.size > 0) return causes;
  const cycle = cycleIn(links);
  return causes.set((cycle[0] as Link).move, deadlock(cycle));
}

/** Counting alone shows that the wait fails, however many ways the test can go. */
function isStarved(script: Script, wait: Blocking): boolean {
  if (wait.does !== 'wait' || movesOf(script, 'custom').length > 0) return false;
  const isSame = (move: Move): boolean =>
    move === wait ||
    (move.does === 'wait' &&
      wait.text?.value !== undefined &&
      move.text?.value === wait.text.value &&
      move.from === wait.from &&
      !move.regexp === !wait.regexp);
  const sends = movesOf(script, 'send').filter(
    (send) => reaches(send, wait.user) && fits(wait, send) !== 'no',
  );
  return sends.length < (script.moves.get(wait.user) ?? []).filter(isSame).length;
}
