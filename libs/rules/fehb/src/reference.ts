import type { Plan, Successor } from './rates';
import type { Carrier, Office, Side, Submitter } from './submitter';
import type { Threshold } from './threshold';

/** All that files are validated against, as plain data that can cross to a thread. */
export interface ReferenceData {
  offices: Office[];
  carriers: Carrier[];
  planYears: { year: number; plans: Plan[] }[];
  successors?: Successor[];
  defaultThresholds: Record<Side, Threshold>;
}

/**
 * The reference data with the format that a file was sent in, and any EDI id that it was sent under, whatever holds now.
 * Where that changes nothing it is the same object, so its look-ups need not be built again.
 */
export function withLayout(
  data: ReferenceData,
  file: { submitterId: string | null } & Pick<Submitter, 'layout' | 'ediId'>,
): ReferenceData {
  const asSent = <Sender extends Submitter>(sender: Sender): Sender => {
    if (sender.id !== file.submitterId)
      return file.ediId && sender.ediId === file.ediId ? { ...sender, ediId: null } : sender;
    const ediId = file.ediId ?? sender.ediId;
    return file.layout === sender.layout && ediId === sender.ediId ? sender : { ...sender, layout: file.layout, ediId };
  };
  const changesAny = (senders: Submitter[]): boolean => senders.some((sender) => asSent(sender) !== sender);
  if (!changesAny(data.offices) && !changesAny(data.carriers)) return data;
  return { ...data, offices: data.offices.map(asSent), carriers: data.carriers.map(asSent) };
}

const built = new WeakMap<ReferenceData, Reference>();

/** Look-ups into the reference data. Ids and codes are upper case. */
export class Reference {
  private readonly offices: Map<string, Office>;
  private readonly carriers: Map<string, Carrier>;
  private readonly owners: Map<string, Carrier>;
  private readonly plans: Map<number, Map<string, Plan>>;
  private readonly successors = new Map<string, Successor[]>();

  constructor(readonly data: ReferenceData) {
    this.offices = new Map(data.offices.map((office) => [office.id, office]));
    this.carriers = new Map(data.carriers.map((carrier) => [carrier.id, carrier]));
    this.owners = new Map(data.carriers.flatMap((carrier) => carrier.planCodes.map((code) => [code, carrier])));
    this.plans = new Map(
      data.planYears.map(({ year, plans }) => [year, new Map(plans.map((plan) => [plan.code, plan]))]),
    );
    for (const successor of data.successors ?? [])
      this.successors.set(successor.oldCode, [...(this.successors.get(successor.oldCode) ?? []), successor]);
  }

  /** Builds the look-ups of the same data only once. */
  static of(data: ReferenceData | Reference): Reference {
    if (data instanceof Reference) return data;
    const reference = built.get(data) ?? new Reference(data);
    built.set(data, reference);
    return reference;
  }

  office(id: string): Office | undefined {
    return this.offices.get(id);
  }

  carrier(id: string): Carrier | undefined {
    return this.carriers.get(id);
  }

  submitter(side: Side, id: string): Submitter | undefined {
    return side === 'payroll' ? this.office(id) : this.carrier(id);
  }

  thresholdOf(side: Side, id: string): Threshold {
    return this.submitter(side, id)?.threshold ?? this.data.defaultThresholds[side];
  }

  hasPlanYear(year: number): boolean {
    return this.plans.has(year);
  }

  plan(year: number, enrollmentCode: string): Plan | undefined {
    return this.plans.get(year)?.get(enrollmentCode);
  }

  /** The row by which the new code has taken the old one's place, in this plan year or an earlier one. */
  successor(year: number, oldCode: string, newCode: string): Successor | undefined {
    return this.successors.get(oldCode)?.find((each) => each.newCode === newCode && each.year <= year);
  }

  /** The carrier whose plan the code names, whether or not the code has rates. */
  ownerOf(enrollmentCode: string): Carrier | undefined {
    return this.owners.get(enrollmentCode.slice(0, 2));
  }
}
