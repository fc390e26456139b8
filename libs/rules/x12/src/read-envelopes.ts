import { Unreadable } from '@cler/decoding';
import { countOf, formatCount, maskSsnsIn, type RejectionKind } from '@cler/fehb';
import type { Segment } from './read-segments';
import type { TradingPartner } from './write-envelope';

export const MOST_GROUPS = 10_000;
/** A 999 need not name a sound set, and a file may have a set for each member. */
const MOST_SETS_LISTED = 1000;
const MOST_FAULTS_OF_A_CAUSE = 10;
const FULL_FILE_ACTIONS = ['4', 'RX'];

export type TrailerError = 'missing' | 'controlNumber' | 'count';

export interface TransactionSet {
  /** ST01, ST02 and ST03. */
  id: string;
  controlNumber: string;
  version: string;
  errors: TrailerError[];
  /** BGN08 where it is not that of a full file, '' where it is missing, and null where there is no BGN. */
  wrongAction?: string | null;
}

export interface FunctionalGroup {
  /** GS01, GS06 and GS08. */
  functionalId: string;
  controlNumber: string;
  version: string;
  errors: TrailerError[];
  declaredSets: number | null;
  receivedSets: number;
  /** The first thousand, and as many rejected ones after those. */
  sets: TransactionSet[];
}

/** What a 999 says of an interchange. It holds nothing of any member. */
export interface Interchange {
  sender: TradingPartner;
  receiver: TradingPartner;
  controlNumber: string;
  isTest: boolean;
  /** Whether the envelopes of the whole file show no fault. It says nothing of the records. */
  isAccepted: boolean;
  errors: TrailerError[];
  groups: FunctionalGroup[];
}

export interface EnvelopeFault {
  cause: RejectionKind;
  message: string;
}

interface Opened {
  controlNumber: string;
  errors: TrailerError[];
}

const LEVELS = {
  SE: { header: 'ST02', noun: 'transaction set', holds: 'segment' },
  GE: { header: 'GS06', noun: 'functional group', holds: 'transaction set' },
  IEA: { header: 'ISA13', noun: 'interchange', holds: 'functional group' },
};
type Trailer = keyof typeof LEVELS;

const numberOf = (text: string): number | null => (/^\d{1,10}$/.test(text) ? Number(text) : null);
const shown = (text: string): string => maskSsnsIn(text.replace(/^0{5,}(?=.)/, '').slice(0, 15)) || 'blank';
/** A copy, since a part of a string keeps the whole string in memory. */
const kept = (text: string): string => Buffer.from(text.slice(0, 35)).toString();

/** Follows a file's interchanges, groups and transaction sets, and finds what shows that it is no whole roster. */
export class EnvelopeReader {
  readonly interchanges: Interchange[] = [];
  readonly faults: EnvelopeFault[] = [];

  private interchange: Interchange | null = null;
  private group: FunctionalGroup | null = null;
  private set: TransactionSet | null = null;
  private setStart = 0;
  private at = 0;
  private readonly totals = { envelopes: 0, sets: 0, listed: 0 };
  private isAstray = false;

  constructor(private readonly refusesTests: boolean) {}

  take(segment: Segment): void {
    this.at = segment.number;
    switch (segment.tag) {
      case 'ISA':
        this.openInterchange(segment);
        break;
      case 'GS':
        this.openGroup(segment);
        break;
      case 'ST':
        this.openSet(segment);
        break;
      case 'BGN':
        this.checkAction(segment);
        break;
      case 'SE':
        this.closeSet(segment);
        break;
      case 'GE':
        this.closeGroup(segment);
        break;
      case 'IEA':
        this.closeInterchange(segment);
        break;
      default:
        if (!this.set && segment.tag !== 'TA1') this.astray();
    }
  }

  /** `obstacle` says why the file could not be read to its end. */
  end(obstacle: string | null): void {
    const open = Object.entries({ SE: this.set, GE: this.group, IEA: this.interchange }).filter(([, each]) => each);
    for (const [, each] of open) each!.errors.push('missing');
    if (this.set) this.listSet(this.set);
    const missing = new Intl.ListFormat('en-US').format(open.map(([trailer]) => trailer));
    if (obstacle !== null) this.faults.push({ cause: 'footer', message: obstacle });
    else if (missing)
      this.fault('footer', `the file ends here without its ${missing}. It may have been cut short; send it whole.`);
    else if (this.totals.sets === 0)
      this.fault('notFullFile', 'the file has no transaction set, and so no BGN08. Send a full file.');
    for (const interchange of this.interchanges) interchange.isAccepted = this.faults.length === 0;
  }

  private openInterchange(isa: Segment): void {
    this.closeInterchange(null);
    const partner = (at: number): TradingPartner => {
      const interchangeId = kept(isa.element(at + 1));
      return { qualifier: kept(isa.element(at)), interchangeId, applicationCode: interchangeId };
    };
    const [controlNumber, isTest] = [kept(isa.element(13)), isa.code(15) === 'T'];
    this.interchange = {
      sender: partner(5),
      receiver: partner(7),
      controlNumber,
      isTest,
      isAccepted: false,
      errors: [],
      groups: [],
    };
    this.countEnvelope();
    this.interchanges.push(this.interchange);
    if (isTest && this.refusesTests)
      this.fault(
        'notFullFile',
        'ISA15 is T, and a test must not replace the file in force. Check it instead, or send it with P.',
      );
  }

  private openGroup(gs: Segment): void {
    this.closeGroup(null);
    if (!this.interchange) {
      this.astray();
      return;
    }
    const { sender, receiver, groups } = this.interchange;
    if (groups.length === 0)
      [sender.applicationCode, receiver.applicationCode] = [kept(gs.element(2)), kept(gs.element(3))];
    else this.countEnvelope();
    const first = this.interchanges.find((each) => each.groups.length > 0)?.sender.applicationCode.toUpperCase();
    if (first !== undefined && gs.code(2) !== first)
      this.fault(
        'submitter',
        `GS02 is ${shown(gs.code(2))}, but the file began as that of ${shown(first)}. Send each submitter's file by itself.`,
      );
    this.group = {
      ...{ functionalId: kept(gs.code(1)), controlNumber: kept(gs.element(6)), version: kept(gs.code(8)) },
      ...{ errors: [], declaredSets: null, receivedSets: 0, sets: [] },
    };
    groups.push(this.group);
  }

  private openSet(st: Segment): void {
    this.closeSet(null);
    if (!this.group) {
      this.astray();
      return;
    }
    const [id, controlNumber, version] = [kept(st.element(1)), kept(st.element(2)), kept(st.code(3))];
    this.set = { id, controlNumber, version, errors: [], wrongAction: null };
    this.setStart = st.number;
    this.isAstray = false;
    this.group.receivedSets++;
    this.totals.sets++;
    if (id !== '834') this.fault('notFullFile', `this transaction set is of type ${shown(id)}. Send only 834s.`);
  }

  private checkAction(bgn: Segment): void {
    if (!this.set) {
      this.astray();
      return;
    }
    if (this.set.id !== '834') return;
    const action = bgn.code(8);
    if (FULL_FILE_ACTIONS.includes(action)) {
      if (this.set.wrongAction === null) delete this.set.wrongAction;
      return;
    }
    this.set.wrongAction = action.slice(0, 2);
    const fact = action === '' ? 'BGN08 is missing, so this may be a file of changes' : `BGN08 is ${shown(action)}`;
    this.fault(
      'notFullFile',
      `${fact}${action === '2' ? ', which marks a file of changes' : ''}. Everyone who is not in it would look unenrolled. Send a full file, with BGN08 4 or RX.`,
    );
  }

  /** Null stands for a trailer that is missing, as it does for a group and an interchange. */
  private closeSet(se: Segment | null): void {
    const { set } = this;
    if (!set) {
      if (se) this.astray();
      return;
    }
    this.checkTrailer('SE', se, set, this.at - this.setStart + 1);
    if (set.id === '834' && set.wrongAction === null)
      this.fault(
        'notFullFile',
        'the transaction set has no BGN, so it may be one of changes. Send a full file, with BGN08 4 or RX.',
      );
    this.listSet(set);
    this.set = null;
  }

  private closeGroup(ge: Segment | null): void {
    this.closeSet(null);
    if (!this.group) {
      if (ge) this.astray();
      return;
    }
    this.group.declaredSets = numberOf(ge?.element(1) ?? '');
    this.checkTrailer('GE', ge, this.group, this.group.receivedSets);
    this.group = null;
  }

  private closeInterchange(iea: Segment | null): void {
    this.closeGroup(null);
    if (this.interchange) this.checkTrailer('IEA', iea, this.interchange, this.interchange.groups.length);
    this.interchange = null;
  }

  private checkTrailer(tag: Trailer, trailer: Segment | null, { controlNumber, errors }: Opened, count: number): void {
    const { header, noun, holds } = LEVELS[tag];
    if (!trailer) {
      errors.push('missing');
      this.fault('footer', `the ${noun} before it has no ${tag}. A part of the file may be lost; send it whole.`);
      return;
    }
    const [declared, repeated] = [numberOf(trailer.element(1)), trailer.element(2)];
    if (declared !== count) {
      errors.push('count');
      const claim = declared === null ? 'is no count, and' : `counts ${countOf(declared, holds)}, but`;
      this.fault(
        'balance',
        `${tag}01 ${claim} the ${noun} holds ${formatCount(count)}. Correct the file and send it again.`,
      );
    }
    // The control number of a set is text, and the others are numbers.
    const isSameNumber = tag !== 'SE' && numberOf(repeated) !== null && numberOf(repeated) === numberOf(controlNumber);
    if (repeated !== controlNumber && !isSameNumber) {
      errors.push('controlNumber');
      this.fault(
        'footerMismatch',
        `${tag}02 is ${shown(repeated)}, but ${header} is ${shown(controlNumber)}. Make the control numbers agree.`,
      );
    }
  }

  private listSet(set: TransactionSet): void {
    const isRejected = set.errors.length > 0 || set.wrongAction !== undefined;
    if (this.totals.listed >= MOST_SETS_LISTED * (isRejected ? 2 : 1)) return;
    this.totals.listed++;
    this.group!.sets.push(set);
  }

  private countEnvelope(): void {
    if (++this.totals.envelopes > MOST_GROUPS)
      throw new Unreadable(
        `The file has more than ${formatCount(MOST_GROUPS)} functional groups. Put its transaction sets into fewer.`,
      );
  }

  private astray(): void {
    if (!this.isAstray)
      this.fault(
        'footer',
        'it stands outside any transaction set, so a GS or ST is missing or an SE comes too early. Send the file whole.',
      );
    this.isAstray = true;
  }

  private fault(cause: RejectionKind, text: string): void {
    if (this.faults.filter((each) => each.cause === cause).length < MOST_FAULTS_OF_A_CAUSE)
      this.faults.push({ cause, message: `Segment ${formatCount(this.at)}: ${text}` });
  }
}
