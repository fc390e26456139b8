import { compactDay, type Day } from '@cler/fehb';
import { segment, x12Text } from './write-segment';

/** A sender or receiver, as the ISA and the GS name it. */
export interface TradingPartner {
  /** ISA05 or ISA07. */
  qualifier: string;
  interchangeId: string;
  /** GS02 or GS03. */
  applicationCode: string;
}

export interface Envelope {
  sender: TradingPartner;
  receiver: TradingPartner;
  day: Day;
  /** HHMM */
  time: string;
  /** Up to nine digits, for the interchange and its group alike. */
  controlNumber: string;
  /** GS01: BE for an 834, FA for a 999. */
  functionalId: string;
  /** ST01 */
  transactionSet: string;
  /** GS08 and ST03. */
  version: string;
  /** ISA15: production or test. */
  usage: 'P' | 'T';
}

export function mutuallyDefined(id: string): TradingPartner {
  return { qualifier: 'ZZ', interchangeId: id, applicationCode: id };
}

const fixed = (text: string, length: number): string => x12Text(text).slice(0, length).padEnd(length);
const isaPartner = ({ qualifier, interchangeId }: TradingPartner): string[] => [
  fixed(qualifier, 2),
  fixed(interchangeId, 15),
];

/** Writes one interchange of one functional group, and keeps the counts that its trailers give. */
export class InterchangeWriter {
  private sets = 0;
  private segmentsInSet = 0;

  constructor(private readonly envelope: Envelope) {}

  /** The number of the transaction set that is open, from 1. */
  get setNumber(): number {
    return this.sets;
  }

  /** The ISA's elements have fixed widths, and two of them declare delimiters, so it is no ordinary segment. */
  open(): string {
    const { sender, receiver, day, time, controlNumber, functionalId, version, usage } = this.envelope;
    const date = compactDay(day);
    const noSecurity = ['00', fixed('', 10), '00', fixed('', 10)];
    const partners = [...isaPartner(sender), ...isaPartner(receiver)];
    const control = [date.slice(2), time, '^', '00501', this.interchangeNumber(), '0', usage, ':'];
    const group = [functionalId, sender.applicationCode, receiver.applicationCode, date, time, controlNumber];
    return `${['ISA', ...noSecurity, ...partners, ...control].join('*')}~\n${segment('GS', ...group, 'X', version)}`;
  }

  openSet(): string {
    this.sets++;
    this.segmentsInSet = 0;
    return this.add([segment('ST', this.envelope.transactionSet, this.setControlNumber(), this.envelope.version)]);
  }

  add(segments: string[]): string {
    this.segmentsInSet += segments.length;
    return segments.join('');
  }

  closeSet(): string {
    return segment('SE', this.segmentsInSet + 1, this.setControlNumber());
  }

  close(): string {
    return segment('GE', this.sets, this.envelope.controlNumber) + segment('IEA', 1, this.interchangeNumber());
  }

  private interchangeNumber(): string {
    return this.envelope.controlNumber.padStart(9, '0');
  }

  private setControlNumber(): string {
    return String(this.sets).padStart(4, '0');
  }
}
