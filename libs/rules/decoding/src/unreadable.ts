/** Content that stops the reading. The message gives the cause and the remedy, and each reader reports it in its own way. */
export class Unreadable extends Error {}

/** Packed bytes that contradict themselves or end too soon. */
export class Damaged extends Unreadable {
  constructor(format: 'gzip' | 'zip' = 'zip') {
    super(`The ${format} file is damaged or cut short. Pack it anew and send it again.`);
  }
}

export function isZlibError(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code?.startsWith('Z_') ?? false;
}
