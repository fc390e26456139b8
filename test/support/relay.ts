import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** A loopback port that leads to another, as a host name leads to a server: a change affects only new connections. */
export class Relay {
  port = '';
  private readonly sockets = new Set<Socket>();

  private readonly server = createServer((client) => {
    if (this.target === null) return client.destroy();
    const server = connect(Number(this.target), '127.0.0.1');
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      this.sockets.add(from);
      from.on('error', () => undefined).on('close', () => to.destroy());
      from.pipe(to);
    }
  });

  /** With a `target` of null, connections are refused. */
  private constructor(public target: string | null) {}

  static async to(target: string): Promise<Relay> {
    const relay = new Relay(target);
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    relay.port = String((relay.server.address() as AddressInfo).port);
    return relay;
  }

  /** The open connections stay open and carry nothing more, as when a host loses power. */
  silence() {
    for (const socket of this.sockets) socket.unpipe().resume();
  }

  cut() {
    for (const socket of this.sockets) socket.destroy();
  }

  async close() {
    this.cut();
    await once(this.server.close(), 'close');
  }
}
