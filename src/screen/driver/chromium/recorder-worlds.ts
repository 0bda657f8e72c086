import { readFileSync } from 'node:fs';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import { bundledFile } from '../../../common/own-files.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { ElementName, NamedScope } from '../../outline.js';
import { RECORDER_BINDING, RECORDER_GLOBAL } from '../../recorded-action.js';

const WORLD = 'kraken recorder';

/** The recorder's own JavaScript world in one frame. */
export interface World {
  session: string;
  contextId: number;
  frameId: string;
}

interface Evaluation {
  result: { value?: unknown; objectId?: string };
}

/** Puts the recorder into each frame, and calls it there. */
export class RecorderWorlds {
  readonly #source = readFileSync(bundledFile('recorder.js'), 'utf8');
  #worlds: World[] = [];

  constructor(private readonly devtools: BrowserSocket) {}

  /** For a tab, or a frame of another site, which has a session of its own. */
  install(session: string): Promise<unknown> {
    const commands: Record<string, JsonObject> = {
      'Runtime.enable': {},
      'Page.enable': {},
      'Runtime.addBinding': { name: RECORDER_BINDING, executionContextName: WORLD },
      'Page.addScriptToEvaluateOnNewDocument': {
        source: this.#source,
        worldName: WORLD,
        runImmediately: true,
      },
      'Target.setAutoAttach': {
        autoAttach: true,
        flatten: true,
        waitForDebuggerOnStart: false,
        filter: [{ type: 'iframe' }],
      },
      'Runtime.runIfWaitingForDebugger': {},
    };
    return Promise.allSettled(
      Object.entries(commands).map(([method, params]) => this.devtools.send(method, params, session)),
    );
  }

  handle(method: string, params: JsonObject, session: string): void {
    const forget = (isGone: (world: World) => boolean): unknown =>
      (this.#worlds = this.#worlds.filter((each) => !isGone(each)));
    const context = params.context as { id: number; name: string; auxData: { frameId: string } } | undefined;
    if (method === 'Runtime.executionContextCreated' && context?.name === WORLD)
      this.#worlds.push({ session, contextId: context.id, frameId: context.auxData.frameId });
    if (method === 'Runtime.executionContextDestroyed')
      forget((each) => each === this.find(session, params.executionContextId));
    if (method === 'Runtime.executionContextsCleared') forget((each) => each.session === session);
    if (method === 'Target.detachedFromTarget') forget((each) => each.session === params.sessionId);
  }

  find(session: string, contextId: unknown): World | undefined {
    return this.#worlds.find((each) => each.session === session && each.contextId === contextId);
  }

  callInAll(name: 'flush' | 'stop'): Promise<unknown> {
    return Promise.allSettled(this.#worlds.map((world) => this.#call(world, name)));
  }

  /** A page knows only the name of a chosen file. */
  async pathOfLastFile(world: World): Promise<string> {
    const { objectId = '' } = (await this.#call(world, 'lastFile')).result;
    return (await this.devtools.send<{ path: string }>('DOM.getFileInfo', { objectId }, world.session)).path;
  }

  /** The scopes that lead from the top page to a name in this frame, as far as it needs any. */
  async scopesFor(frameId: string, name: ElementName): Promise<NamedScope[]> {
    for (const outer of this.#worlds.filter((each) => each.frameId !== frameId)) {
      const scope = await this.#scopeIn(outer, frameId, name).catch(() => undefined);
      if (scope !== undefined)
        return [
          ...(scope ? [scope] : []),
          ...(await this.scopesFor(outer.frameId, scope ? { name: scope.name, scopes: [] } : name)),
        ];
    }
    return [];
  }

  async #scopeIn(
    { session, contextId }: World,
    frameId: string,
    name: ElementName,
  ): Promise<NamedScope | null | undefined> {
    const send = <T>(method: string, params: JsonObject): Promise<T> =>
      this.devtools.send<T>(method, params, session);
    const { backendNodeId } = await send<{ backendNodeId: number }>('DOM.getFrameOwner', { frameId });
    const { object } = await send<{ object: { objectId: string } }>('DOM.resolveNode', {
      backendNodeId,
      executionContextId: contextId,
    });
    const { result } = await send<Evaluation>('Runtime.callFunctionOn', {
      objectId: object.objectId,
      functionDeclaration: `function (name) { return ${RECORDER_GLOBAL}.scopeFor(this, JSON.parse(name)); }`,
      arguments: [{ value: JSON.stringify(name) }],
      returnByValue: true,
    });
    return result.value as NamedScope | null | undefined;
  }

  #call({ session, contextId }: World, name: string): Promise<Evaluation> {
    return this.devtools.send<Evaluation>(
      'Runtime.evaluate',
      { expression: `${RECORDER_GLOBAL}.${name}()`, contextId },
      session,
    );
  }
}
