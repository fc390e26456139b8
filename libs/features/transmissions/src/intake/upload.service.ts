import { createHash, randomUUID } from 'node:crypto';
import type { Caller } from '@cler/access';
import { CalendarService, ReferenceService } from '@cler/directory';
import { isFamilyTable } from '@cler/eligibility';
import { maskSsnsIn, quarterOf, Reference, Refusal, sideOf, withLayout } from '@cler/fehb';
import { identify } from '@cler/formats';
import { Clock, whileStreaming } from '@cler/platform';
import { FileStore, Keyring, type Bytes } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { StoredFile } from '../stored-file';
import type { Transmission } from '../transmission.entity';
import type { GivenHeading } from '../transmission.dto';

const LONGEST_NAME = 200;

export interface IncomingFile extends GivenHeading {
  name: string;
  bytes: Bytes;
  channel: Transmission['channel'];
  /** Where it was whole before CLER began to read it. */
  arrivedAt?: Date;
}

type Identified = StoredFile & Pick<Transmission, 'side' | 'content'>;

export type StoredUpload = Identified &
  Pick<Transmission, 'channel' | 'bytes' | 'digestToken' | 'sentBy' | 'receivedAt'>;

/** Puts an incoming file safely in the store, and learns from its start what it is and whose. */
@Injectable()
export class UploadService {
  constructor(
    private readonly files: FileStore,
    private readonly keyring: Keyring,
    private readonly references: ReferenceService,
    private readonly calendar: CalendarService,
    private readonly clock: Clock,
  ) {}

  store(caller: Caller, incoming: IncomingFile): Promise<StoredUpload> {
    return whileStreaming(() => this.writeAndIdentify(caller, incoming));
  }

  private async writeAndIdentify(caller: Caller, incoming: IncomingFile): Promise<StoredUpload> {
    const storedAs = `transmissions/${randomUUID()}`;
    const digest = createHash('sha256');
    let bytes = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of incoming.bytes) {
        bytes += chunk.length;
        digest.update(chunk);
        yield chunk;
      }
    }
    await this.files.write(storedAs, measured());

    try {
      const file = await this.identify(caller, incoming, storedAs);
      const heading = { quarter: file.quarter, processingCode: file.processingCode, asOf: incoming.asOf ?? null };
      // The same roster is another file when it is sent with another heading.
      if (file.isRoster) digest.update(JSON.stringify(heading));
      return {
        ...{ ...file, bytes, channel: incoming.channel, sentBy: caller.name },
        digestToken: this.keyring.token(digest.digest('base64')),
        receivedAt: this.clock.now(),
      };
    } catch (error) {
      await this.files.remove(storedAs);
      throw error;
    }
  }

  private async identify(caller: Caller, incoming: IncomingFile, storedAs: string): Promise<Identified> {
    const name = plainName(incoming.name);
    const { from, processingCode, asOf, periodEnd } = incoming;
    const quarter = periodEnd ? quarterOf(periodEnd) : (incoming.quarter ?? this.calendar.current());
    const known = { from: caller.org ?? from, quarter, processingCode, asOf, periodEnd };
    // Online entry writes the standard layout, whatever the office's own files have.
    const isTyped = incoming.channel === 'online-entry';
    const { data } = await this.references.load(quarter);
    const reference = Reference.of(isTyped ? withLayout(data, { submitterId: caller.org, layout: null }) : data);
    const file = { source: () => this.files.read(storedAs), name, known };
    const found = await identify(file, reference);

    const isRoster = found.kind === 'roster';
    if (isRoster && from && from !== known.from) throw new Refusal('forbidden', 'You can send only your own roster.');
    const id = caller.org ?? found.submitter ?? '';
    const submitter = reference.submitter(sideOf(id), id);
    const listsMembers = isRoster && !periodEnd && !reference.office(id) && (await isFamilyTable(file));
    return {
      ...{ name, storedAs, isRoster, kind: found.kind, asOf: periodEnd ?? found.asOf },
      content: periodEnd || found.isPayPeriod ? 'pay-period' : listsMembers ? 'family' : 'enrollment',
      submitterId: submitter?.id ?? null,
      side: submitter ? sideOf(id) : null,
      quarter: periodEnd ? quarter : (found.quarter ?? quarter),
      processingCode: listsMembers ? (processingCode ?? 'I') : (found.processingCode?.replace(/[^A-Z]/, '?') ?? null),
      layout: submitter?.layout ?? null,
      ediId: submitter?.ediId ?? null,
    };
  }
}

/** The name is only ever shown. It loses its folders, its control characters and any SSN. */
export function plainName(name: string): string {
  const base = name.split(/[/\\]/).at(-1) ?? '';
  return (
    Array.from(maskSsnsIn(base.replace(/[\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ').trim()))
      .slice(-LONGEST_NAME)
      .join('') || 'upload'
  );
}
