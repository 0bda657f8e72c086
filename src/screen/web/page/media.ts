// Whether a video moves, and whether a player makes a sound. Each look takes a while, since both show only over time.
import { STARTED_PLAYERS, WEB_AUDIO_TAPS } from '../web-audio.js';
import { windowsOf } from './frames.js';
import { elementOf } from './handles.js';
import { isTag, subtreeOf } from './tree.js';

export interface Playback {
  /** `unclear` is neither: a single change of the picture, say. */
  state: 'playing' | 'stopped' | 'unclear' | 'unreadable';
  /** The end of a sentence about the element. */
  reason?: string;
}

/** Longer than the pause between two beeps of Chromium's test microphone, and between two frames of a shared screen. */
const LOOK_TIME = 1500;
/** What was on its way when a track stopped is over after this long. */
const BUFFERED_TIME = 400;
const [WIDTH, HEIGHT] = [160, 120];
/** Out of 255. Compression changes a still picture by less. */
const LEAST_CHANGE = 32;
/** Out of 1: about -50 dB. */
const QUIETEST = 0.003;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 40));
const stopped = (reason: string): Playback => ({ state: 'stopped', reason });

/** With what its frames hold, as far as they are of this origin. */
function elementsIn(root: Element): Element[] {
  return subtreeOf(root).flatMap((each) => {
    const inner = isTag(each, 'iframe') ? each.contentDocument?.documentElement : undefined;
    return inner ? elementsIn(inner) : each;
  });
}

function playersIn(handle: string): HTMLMediaElement[] {
  return elementsIn(elementOf(handle)).filter((each) => isTag(each, 'video') || isTag(each, 'audio'));
}

/** What was found in the players says nothing about a frame that could not be looked into. */
function unlessFrameIsClosed(handle: string, found: Playback): Playback {
  return elementsIn(elementOf(handle)).some((each) => isTag(each, 'iframe'))
    ? { state: 'unreadable', reason: 'holds a frame of another origin. Name the player in it' }
    : found;
}

function whyIdle(player: HTMLMediaElement): string | undefined {
  if (!player.srcObject && !player.currentSrc) return 'has no source';
  if (player.ended) return 'has ended';
  if (player.paused) return 'is paused';
  return player.readyState < player.HAVE_CURRENT_DATA ? 'has received no data' : undefined;
}

export async function watchVideo(handle: string): Promise<Playback> {
  const [video, another] = playersIn(handle).filter((each) => isTag(each, 'video'));
  if (!video || another)
    return { state: 'unreadable', reason: video ? 'holds several videos. Name one' : 'is not a video' };
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true });
  const start = performance.now();
  const changes: number[] = [];
  let last: Uint8ClampedArray | undefined;
  do {
    if (!canvas || whyIdle(video)) continue;
    let pixels: Uint8ClampedArray;
    try {
      canvas.drawImage(video, 0, 0, WIDTH, HEIGHT);
      pixels = canvas.getImageData(0, 0, WIDTH, HEIGHT).data;
    } catch {
      return {
        state: 'unreadable',
        reason: 'shows a video from another origin, which the browser does not let Kraken read',
      };
    }
    const before = (last ??= pixels);
    if (!pixels.some((value, index) => Math.abs(value - (before[index] ?? 0)) >= LEAST_CHANGE)) continue;
    last = pixels;
    const now = performance.now();
    if (now - start > BUFFERED_TIME && changes.length > 0) return { state: 'playing' };
    changes.push(now);
  } while ((await pause(), performance.now() - start < LOOK_TIME));
  if (changes.length > 0) return { state: 'unclear', reason: 'has moved only for a moment' };
  return unlessFrameIsClosed(handle, stopped(whyIdle(video) ?? 'shows a picture that does not change'));
}

const untapped = (reason = 'is silent'): Playback => ({
  state: 'unreadable',
  reason: `${reason}, but Kraken cannot tell here whether the page plays its sound through Web Audio`,
});

export async function listenTo(handle: string): Promise<Playback> {
  const players = playersIn(handle);
  if (players.length === 0)
    return { state: 'unreadable', reason: 'is no audio or video element, and holds none' };
  if (players.some((each) => !whySilent(each) && !each.srcObject && !('captureStream' in each)))
    return { state: 'unreadable', reason: 'plays a file, which this browser does not let Kraken hear' };
  const isTapped = Symbol.for(WEB_AUDIO_TAPS) in window;
  const mayBeRerouted = (player: HTMLMediaElement): boolean =>
    Boolean((player.srcObject ?? !player.currentSrc) && whySilent(player));
  if (!isTapped && players.every(mayBeRerouted)) return untapped(players.map(whySilent)[0]);
  const context = new AudioContext();
  const taps = new Map<HTMLMediaElement, AnalyserNode>();
  try {
    const samples = new Float32Array(8192);
    const isLoud = (tap: AnalyserNode, volume = 1): boolean => {
      tap.getFloatTimeDomainData(samples);
      return samples.some((level) => Math.abs(level) * volume > QUIETEST);
    };
    let [listened, soundsElsewhere] = [0, false];
    for (const start = performance.now(); listened < BUFFERED_TIME / 1000 + LOOK_TIME / 1000; await pause()) {
      listened = context.currentTime;
      if (performance.now() - start > 4 * LOOK_TIME)
        return {
          state: 'unreadable',
          reason: 'cannot be listened to: the browser plays no sound. Firefox needs a sound device',
        };
      const counts = listened > BUFFERED_TIME / 1000;
      soundsElsewhere ||= counts && (playsOffThePage() || webAudioTaps().some((tap) => isLoud(tap)));
      for (const player of players.filter((each) => !whySilent(each))) {
        const tap = taps.get(player) ?? tapOf(player, context, samples.length);
        if (!tap) continue;
        taps.set(player, tap);
        if (counts && isLoud(tap, player.volume))
          return (await feedsWebAudio(player))
            ? { state: 'unreadable', reason: 'gives its sound to Web Audio, where Kraken cannot follow it' }
            : { state: 'playing' };
      }
    }
    const reason =
      players.map(whySilent).find((each) => each) ?? (taps.size > 0 ? 'is silent' : 'has no sound track');
    if (!isTapped && players.some(mayBeRerouted)) return untapped(reason);
    return soundsElsewhere
      ? {
          state: 'unreadable',
          reason: `${reason}, but the page plays a sound through Web Audio or a player that is not in it, which may be its sound`,
        }
      : unlessFrameIsClosed(handle, stopped(reason));
  } catch {
    return {
      state: 'unreadable',
      reason: 'plays a sound from another origin, which the browser does not let Kraken hear',
    };
  } finally {
    void context.close();
  }
}

/** What all frames of the tab that are of this origin keep under this name. */
function keptUnder<T>(key: string, owner: Window = top ?? window): T[] {
  const isReadable = Object.getPrototypeOf(owner) !== null;
  const kept = isReadable
    ? (Reflect.get(owner, Symbol.for(key)) as Map<unknown, T> | Set<T> | undefined)
    : undefined;
  return [...(kept?.values() ?? []), ...windowsOf(owner).flatMap((inner) => keptUnder<T>(key, inner))];
}

const webAudioTaps = (): AnalyserNode[] =>
  keptUnder<AnalyserNode>(WEB_AUDIO_TAPS).filter(({ context }) => context.state === 'running');

const playsOffThePage = (): boolean =>
  keptUnder<HTMLMediaElement>(STARTED_PLAYERS).some(
    (player) => !player.isConnected && !whySilent(player) && hasSound(player),
  );

/** Apps play a stream in a player of their own just to keep it flowing, or to take its pictures. */
const hasSound = ({ srcObject }: HTMLMediaElement): boolean =>
  !srcObject ||
  !('getAudioTracks' in srcObject) ||
  srcObject.getAudioTracks().some(({ enabled, readyState }) => enabled && readyState === 'live');

function whySilent(player: HTMLMediaElement): string | undefined {
  return whyIdle(player) ?? (player.muted || player.volume === 0 ? 'is muted' : undefined);
}

/** Chromium refuses to choose a loudspeaker for a player whose sound goes elsewhere. Nothing else tells. */
async function feedsWebAudio(player: HTMLMediaElement): Promise<boolean> {
  if (player.srcObject || player.sinkId !== '') return false;
  return player.setSinkId('default').then(
    () =>
      player.setSinkId('').then(
        () => false,
        () => false,
      ),
    (error: unknown) => (error as Error).name === 'AbortError',
  );
}

/** Listens beside the player, and so changes nothing of what it plays. */
function tapOf(player: HTMLMediaElement, context: AudioContext, fftSize: number): AnalyserNode | undefined {
  const source = player.srcObject;
  const stream =
    source && 'getAudioTracks' in source
      ? source
      : (player as HTMLMediaElement & { captureStream(): MediaStream }).captureStream();
  const tracks = stream.getAudioTracks();
  if (tracks.length === 0) return undefined;
  const tap = new AnalyserNode(context, { fftSize });
  for (const track of tracks) context.createMediaStreamSource(new MediaStream([track])).connect(tap);
  return tap;
}
