import { createHash, randomUUID } from 'node:crypto';
import type { Caller } from '@cler/access';
import { Calendar, Submitters } from '@cler/directory';
import { isQuarter, maskSsnsIn, parseCompactDay, Refusal } from '@cler/fehb';
import { peekHeader } from '@cler/matching';
import { Clock } from '@cler/platform';
import { isRoster } from '@cler/reference';
import { FileStore, Keyring, type Bytes } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import type { Transmission } from '../transmission.entity';
import type { RosterHeading } from '../transmission.views';

const TELLING_BYTES = 4096;
const LONGEST_NAME = 200;

export interface IncomingFile extends RosterHeading {
  name: string;
  bytes: Bytes;
  channel: Transmission['channel'];
  /** Where it was whole before CLER began to read it. */
  arrivedAt?: Date;
}

export type ArrivedFile = Pick<
  Transmission,
  | 'name'
  | 'channel'
  | 'storedAs'
  | 'isRoster'
  | 'bytes'
  | 'digestToken'
  | 'submitterId'
  | 'side'
  | 'sentBy'
  | 'quarter'
  | 'processingCode'
  | 'asOf'
  | 'layout'
  | 'receivedAt'
>;

/** Puts an incoming file safely in the store, and learns from its start whose it is. */
@Injectable()
export class Arrival {
  constructor(
    private readonly files: FileStore,
    private readonly keyring: Keyring,
    private readonly submitters: Submitters,
    private readonly calendar: Calendar,
    private readonly clock: Clock,
  ) {}

  async store(caller: Caller, incoming: IncomingFile): Promise<ArrivedFile> {
    const storedAs = `transmissions/${randomUUID()}`;
    const digest = createHash('sha256');
    let start = Buffer.alloc(0);
    let bytes = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of incoming.bytes) {
        if (start.length < TELLING_BYTES) start = Buffer.concat([start, chunk.subarray(0, TELLING_BYTES)]);
        bytes += chunk.length;
        digest.update(chunk);
        yield chunk;
      }
    }
    await this.files.write(storedAs, measured());

    try {
      const name = plainName(incoming.name);
      const roster = isRoster(start, name);
      const { submitterId: named, ...heading } = roster
        ? this.rosterHeading(caller, incoming)
        : await this.headingOf(storedAs);
      const submitter = await this.submitters.find(caller.org ?? named);
      // The same roster is another file when it is sent with another heading.
      if (roster) digest.update(JSON.stringify(heading));
      return {
        ...{ name, storedAs, bytes, ...heading, channel: incoming.channel, isRoster: roster, sentBy: caller.name },
        digestToken: this.keyring.token(digest.digest('base64')),
        submitterId: caller.org ?? submitter?.id ?? null,
        side: caller.side ?? submitter?.side ?? null,
        layout: roster || incoming.channel === 'online-entry' ? null : (submitter?.layout ?? null),
        receivedAt: this.clock.now(),
      };
    } catch (error) {
      await this.files.remove(storedAs);
      throw error;
    }
  }

  private rosterHeading(caller: Caller, { from, quarter, processingCode = 'I', asOf }: RosterHeading): Heading {
    if (from && caller.org && from !== caller.org) throw new Refusal('forbidden', 'You can send only your own roster.');
    return { submitterId: from ?? '', quarter: quarter ?? this.calendar.current(), processingCode, asOf: asOf ?? null };
  }

  private async headingOf(storedAs: string): Promise<Heading> {
    const header = await peekHeader(() => this.files.read(storedAs));
    return {
      submitterId: header?.submitter ?? '',
      quarter: header && isQuarter(header.quarter) ? header.quarter : this.calendar.current(),
      processingCode: header?.processingCode.replace(/[^A-Z]/, '?') ?? null,
      asOf: parseCompactDay(header?.asOfDate ?? ''),
    };
  }
}

type Heading = Pick<ArrivedFile, 'quarter' | 'processingCode' | 'asOf'> & { submitterId: string };

/** The name is only ever shown. It loses its folders, its control characters and any SSN. */
export function plainName(name: string): string {
  const base = name.split(/[/\\]/).at(-1) ?? '';
  return (
    Array.from(maskSsnsIn(base.replace(/[\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ').trim()))
      .slice(-LONGEST_NAME)
      .join('') || 'upload'
  );
}
