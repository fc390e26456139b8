import { sql } from '@cler/platform';
import { CorrectivePublisherService } from '@cler/responses';
import { TimelineService } from '@cler/timeline';
import type { Client } from '@test/client';
import { eventually } from '@test/eventually';
import type { System } from '@test/system';

const MAINTENANCE = { '001': 'change', '021': 'enroll', '024': 'end', '025': 'reinstate' };

/** One subscriber of an 834, as the carrier's translator would read it. */
export interface Received {
  carrier: string;
  does: string;
  ssn: string;
  /** Of the coverage loop, which an action without a form lacks. */
  code: string | undefined;
  day: string | undefined;
  /** The reporting categories, by name. */
  says: Record<string, string>;
}

function read(carrier: string, loop: string): Received {
  const segments = loop.split(/~\s*/).map((segment) => segment.split('*'));
  const first = (tag: string, ...qualifiers: string[]) =>
    segments.find(([name, qualifier]) => name === tag && (qualifiers.length === 0 || qualifiers.includes(qualifier)));
  const says = segments.flatMap(([tag, , name], at) => (tag === 'N1' ? [[name, segments[at + 1][2]]] : []));
  return {
    carrier,
    does: MAINTENANCE[first('INS')[3]],
    ssn: first('NM1', 'IL', '74')[9],
    code: first('HD')?.[4],
    day: first('DTP', '348', '349')?.[3],
    says: Object.fromEntries(says),
  };
}

/** Reads what the carriers are sent, each file once. */
export class CarrierInbox {
  private readonly seen = new Set<number>();

  constructor(private readonly staff: Client) {}

  async take(): Promise<Received[]> {
    const received: Received[] = [];
    for (const quarter of ['2026Q4', '2027Q1']) {
      const { items } = await this.staff.ok('GET', `/corrective-files?quarter=${quarter}&pageSize=500`);
      for (const { id, carrierId } of items.filter(({ id, actions }) => actions > 0 && !this.seen.has(id))) {
        this.seen.add(id);
        const x12: string = await this.staff.ok('GET', `/corrective-files/${id}?format=x12`);
        const loops = x12.split(/(?=INS\*)/).filter((loop) => loop.startsWith('INS*Y'));
        received.push(...loops.map((loop) => read(carrierId, loop)));
      }
    }
    return received;
  }
}

/** Carries out what is due, waits for any run that this begins, and carries out what waited for that. */
export async function followTimeline(system: System) {
  await system.get(TimelineService).tick();
  await eventually(async () =>
    expect(await system.database.value(sql`SELECT count(*) FROM run WHERE status <> 'completed'`)).toBe(0),
  );
  await system.get(TimelineService).tick();
}

/** The end of a tick that reviewed the endings before the latest file came. Only the check at sending can stop one now. */
export function sendWithoutReview(system: System) {
  return system.get(CorrectivePublisherService).publishLate('2026Q4');
}
