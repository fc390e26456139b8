import type { Place } from './places';
import type { Segment } from './read-segments';

const NOT_HEALTH = new Set(['DEN', 'DCP', 'VIS', 'PDG', 'LTC', 'LTD', 'STD']);
const DATE = /^\d{8}$/;

/** The loop that a segment is in. `other` is one that speaks of somebody else: a provider, an employer, another insurer. */
type Loop = 'set' | 'member' | 'coverage' | 'categories' | 'other';

/** For each place that was asked for, the first value found, or ''. */
type Values = string[];

/** One member loop. The next member overwrites it. */
export interface Member {
  /** The number of its INS. */
  segment: number;
  isSubscriber: boolean;
  /** Whether it has an HD, but no health coverage in force. */
  lacksCoverage: boolean;
  coveragesInForce: number;
  /** NM108 of its own name. */
  idQualifier: string;
  ofSet: Values;
  own: Values;
  /** Of the health coverage in force; among several, of the one that began last. */
  ofCoverage: Values;
}

/** Finds the values of some places in each segment that is offered. */
class Finder {
  private readonly byTag = new Map<string, (Place & { index: number })[]>();

  constructor(places: Place[]) {
    places.forEach((place, index) =>
      this.byTag.set(place.tag, [...(this.byTag.get(place.tag) ?? []), { ...place, index }]),
    );
  }

  find(segment: Segment, values: Values, { needsQualifier }: { needsQualifier: boolean }): void {
    const places = this.byTag.get(segment.tag);
    if (!places) return;
    const first = segment.code(1);
    for (const { qualifier, element, index, category } of places)
      if (category === null && (qualifier === '' ? !needsQualifier : qualifier === first))
        values[index] ||= segment.element(element);
  }

  findCategory(name: string, segment: Segment, values: Values): void {
    for (const { category, index } of this.byTag.get('N1') ?? [])
      if (category === name) values[index] ||= segment.element(segment.tag === 'DTP' ? 3 : 2);
  }
}

const ANY = { needsQualifier: false };
const QUALIFIED = { needsQualifier: true };

export interface MemberOptions {
  /** YYYYMMDD */
  asOfDate: string;
  subscriberPlaces: Place[];
  familyPlaces: Place[];
  onMember: (member: Member) => void;
}

/** Follows the member loops of an 834, and picks each member's health coverage on the as-of date. */
export class MemberReader {
  private readonly ofSubscriber: Finder;
  private readonly ofFamily: Finder;
  private finder: Finder;
  private readonly member: Member;
  private isOpen = false;
  private hasName = false;
  private hasHd = false;
  private loop: Loop = 'set';
  private category = '';
  /** The HD loop that is being read, and when the one that was picked began. */
  private readonly coverage: { isHealth: boolean; begins: string; ends: string; values: Values };
  private pickedBegins = '';

  constructor(private readonly options: MemberOptions) {
    const { subscriberPlaces, familyPlaces } = options;
    const blank = (): Values => Array<string>(Math.max(subscriberPlaces.length, familyPlaces.length)).fill('');
    this.finder = this.ofSubscriber = new Finder(subscriberPlaces);
    this.ofFamily = new Finder(familyPlaces);
    this.coverage = { isHealth: false, begins: '', ends: '', values: blank() };
    this.member = {
      segment: 0,
      isSubscriber: false,
      lacksCoverage: false,
      coveragesInForce: 0,
      idQualifier: '',
      ofSet: blank(),
      own: blank(),
      ofCoverage: blank(),
    };
  }

  take(segment: Segment): void {
    switch (segment.tag) {
      case 'ST':
      case 'SE':
        this.closeMember();
        clear(this.member.ofSet);
        break;
      case 'INS':
        this.openMember(segment);
        break;
      case 'NM1':
        this.takeName(segment);
        return;
      case 'HD':
        this.openCoverage(segment);
        break;
      case 'DTP':
        if (this.loop === 'coverage') this.takeCoverageDate(segment);
        break;
      case 'LS':
        this.enter('categories');
        break;
      case 'LX':
      case 'COB':
        if (this.loop !== 'categories') this.enter('other');
        break;
      case 'N1':
        // Some senders leave out the LS before the reporting categories.
        if (segment.code(1) === '75') this.enter('categories');
        if (this.loop === 'categories') this.category = segment.code(2);
        break;
    }
    this.findValues(segment);
  }

  private findValues(segment: Segment): void {
    const { loop, finder, member } = this;
    if (loop === 'member') finder.find(segment, member.own, ANY);
    else if (loop === 'coverage') finder.find(segment, this.coverage.values, ANY);
    else if (loop === 'set') this.ofSubscriber.find(segment, member.ofSet, ANY);
    else if (loop === 'categories' && (segment.tag === 'REF' || segment.tag === 'DTP'))
      finder.findCategory(this.category, segment, member.own);
  }

  private enter(loop: Loop): void {
    if (this.loop === 'coverage') this.closePeriod();
    if (this.isOpen) this.loop = loop;
  }

  private openMember(ins: Segment): void {
    this.closeMember();
    const { member } = this;
    member.segment = ins.number;
    member.isSubscriber = ins.code(1) === 'Y';
    member.coveragesInForce = 0;
    member.idQualifier = '';
    clear(member.own);
    clear(member.ofCoverage);
    this.finder = member.isSubscriber ? this.ofSubscriber : this.ofFamily;
    this.hasName = this.hasHd = false;
    this.isOpen = true;
    this.loop = 'member';
  }

  private closeMember(): void {
    if (!this.isOpen) return;
    this.enter('set');
    this.isOpen = false;
    this.member.lacksCoverage = this.hasHd && this.member.coveragesInForce === 0;
    this.options.onMember(this.member);
  }

  private takeName(nm1: Segment): void {
    if (!this.isOpen) return;
    const entity = nm1.code(1);
    const isOwn = !this.hasName && (entity === 'IL' || entity === '74');
    this.enter(isOwn ? 'member' : 'other');
    this.finder.find(nm1, this.member.own, isOwn ? ANY : QUALIFIED);
    if (!isOwn) return;
    this.hasName = true;
    this.member.idQualifier = nm1.code(8);
  }

  private openCoverage(hd: Segment): void {
    this.enter('coverage');
    const { coverage } = this;
    this.hasHd = true;
    coverage.isHealth = !NOT_HEALTH.has(hd.code(3));
    coverage.begins = coverage.ends = '';
    clear(coverage.values);
  }

  private takeCoverageDate(dtp: Segment): void {
    const { coverage } = this;
    const qualifier = dtp.code(1);
    if (qualifier !== '348' && qualifier !== '349') return;
    const written = dtp.element(3);
    const [from, to] = written.length === 17 ? [written.slice(0, 8), written.slice(9)] : [written, ''];
    // Where a date cannot be read, coverage continues.
    if (!DATE.test(from) || from === '00000000') return;
    if (qualifier === '349') {
      coverage.ends = to || from;
      return;
    }
    // One HD may list several periods. The dates of each replace those of the one before.
    if (coverage.begins !== '') {
      this.closePeriod();
      coverage.ends = '';
      this.clearCoverageDates();
    }
    coverage.begins = from;
    if (to) coverage.ends = to;
  }

  private clearCoverageDates(): void {
    const { subscriberPlaces, familyPlaces } = this.options;
    (this.member.isSubscriber ? subscriberPlaces : familyPlaces).forEach(({ tag }, index) => {
      if (tag === 'DTP') this.coverage.values[index] = '';
    });
  }

  private closePeriod(): void {
    const { member, coverage } = this;
    const { asOfDate } = this.options;
    if (!coverage.isHealth || coverage.begins > asOfDate || (coverage.ends !== '' && coverage.ends < asOfDate)) return;
    if (member.coveragesInForce++ > 0 && coverage.begins <= this.pickedBegins) return;
    this.pickedBegins = coverage.begins;
    for (let index = 0; index < coverage.values.length; index++) member.ofCoverage[index] = coverage.values[index]!;
  }
}

/** Several times quicker than `fill` on so short an array. */
function clear(values: Values): void {
  for (let index = 0; index < values.length; index++) values[index] = '';
}
