import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { LOOPBACK } from '../../common/processes/free-port.js';
import type { NetworkState, TrafficJitter } from '../../protocol/network.js';
import { deriveSeed } from '../../values/seed.js';
import { Direction } from './direction.js';
import { readSocksRequest, socksAnswer, type Destination } from './socks-server.js';

export type Connect = (destination: Destination) => Promise<Duplex>;

/** A proxy on loopback for one browser's connections. It moves bytes, and never opens TLS. */
export class Link {
  readonly #server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    this.#accept(client).catch(() => client.destroy());
  });
  readonly #sockets = new Set<Duplex>();
  readonly #incoming = new Direction();
  readonly #outgoing = new Direction();
  #state: NetworkState = {};
  #jitter: TrafficJitter | undefined;
  #connections = 0;

  private constructor(private readonly connect: Connect) {}

  static async start(connect: Connect): Promise<Link> {
    const link = new Link(connect);
    await once(link.#server.listen(0, LOOPBACK), 'listening');
    return link;
  }

  get address(): AddressInfo {
    return this.#server.address() as AddressInfo;
  }

  set(state: NetworkState): void {
    this.#state = state;
    if (state.offline) this.cut();
    const { delay, bandwidth } = state;
    this.#incoming.shape({ isHeld: state.holdsIncoming, delay, bandwidth });
    this.#outgoing.shape({ isHeld: state.holdsOutgoing, delay, bandwidth });
  }

  /** Ends every open connection, at both ends. What was held in them is lost. */
  cut(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  /** For the next scenario. */
  reset(jitter?: TrafficJitter): void {
    this.cut();
    this.set({});
    this.#jitter = jitter;
    this.#connections = 0;
  }

  close(): void {
    this.#server.close();
    this.cut();
  }

  async #accept(client: Socket): Promise<void> {
    this.#track(client);
    const destination = await readSocksRequest(client);
    const server = this.#state.offline ? undefined : await this.connect(destination).catch(() => undefined);
    if (!server) return void client.end(socksAnswer(false), () => client.destroy());
    this.#track(server);
    if (client.destroyed) return void server.destroy();
    client.write(socksAnswer(true));
    // Each connection gets its own share of the jitter, so that two requests can overtake each other.
    const { incoming = 0, outgoing = 0, seed = 0 } = this.#jitter ?? {};
    const share = this.#jitter ? 0.5 + deriveSeed(seed, ++this.#connections) / 2 ** 33 : 0;
    this.#outgoing.carry(client, server, outgoing * share);
    this.#incoming.carry(server, client, incoming * share);
  }

  #track(socket: Duplex): void {
    this.#sockets.add(socket);
    // An error also closes the socket, which is passed on.
    socket.on('error', () => undefined).on('close', () => this.#sockets.delete(socket));
  }
}
