// A page may mute a player, and play its sound through Web Audio or a player that is not in the page. Nothing tells of
// that afterwards.

/** The name of a symbol on the window. It holds the taps on what the page's audio contexts play. */
export const WEB_AUDIO_TAPS = 'kraken.web-audio';
/** Likewise. It holds the players that scripts have started. */
export const STARTED_PLAYERS = 'kraken.players';

/** Runs in each new page, and so stands alone. What is connected to the loudspeakers is connected to a tap too. */
function tapWebAudio(key: string): void {
  if (typeof AudioNode === 'undefined') return;
  const taps = new Map<BaseAudioContext, AnalyserNode>();
  Object.defineProperty(window, Symbol.for(key), { value: taps });
  for (const name of ['connect', 'disconnect'] as const)
    AudioNode.prototype[name] = new Proxy(Reflect.get(AudioNode.prototype, name), {
      apply(original, node: AudioNode, [target, ...rest]: unknown[]): unknown {
        const result: unknown = Reflect.apply(original, node, target === undefined ? [] : [target, ...rest]);
        const { context } = node;
        if (target !== context.destination || !(context instanceof AudioContext)) return result;
        const tap = taps.get(context) ?? new AnalyserNode(context, { fftSize: 8192 });
        taps.set(context, tap);
        Reflect.apply(original, node, [tap, ...rest]);
        return result;
      },
    }) as never;
}

/** Runs in each new page too. */
function notePlayers(key: string): void {
  const players = new Set<HTMLMediaElement>();
  Object.defineProperty(window, Symbol.for(key), { value: players });
  const { prototype } = HTMLMediaElement;
  prototype.play = new Proxy(Reflect.get(prototype, 'play'), {
    apply(original, player: HTMLMediaElement): unknown {
      players.add(player);
      return Reflect.apply(original, player, []);
    },
  });
}

export const TAP_WEB_AUDIO = `() => {
  (${tapWebAudio.toString()})('${WEB_AUDIO_TAPS}');
  (${notePlayers.toString()})('${STARTED_PLAYERS}');
}`;
