import { Client } from 'pg';

/**
 * A connection whose loss cannot end the process, nor go unnoticed. Pools and their users each listen for errors only
 * part of the time. An error that no one hears would be thrown, and BullMQ would keep the dead connection for ever.
 */
export class PostgresClient extends Client {
  private loss: unknown;

  constructor(...settings: ConstructorParameters<typeof Client>) {
    super(...settings);
    this.addListener('error', (error: unknown) => (this.loss ??= error));
    this.addListener('newListener', (event: string, listener: (error: unknown) => void) => {
      if (event !== 'error' || !this.loss) return;
      process.nextTick(() => this.listeners(event).includes(listener) && listener(this.loss));
    });
  }
}
