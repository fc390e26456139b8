import { Client } from 'pg';

/**
 * A connection whose loss cannot end the process. Pools and their users each listen for errors only part of the time,
 * and an error that no one hears is thrown. The connection's next query fails in any case.
 */
export class PostgresClient extends Client {
  override emit(event: string | symbol, ...details: unknown[]): boolean {
    return (event !== 'error' || this.listenerCount(event) > 0) && super.emit(event, ...details);
  }
}
