import { Refusal, SUBMITTER_NOUN, type Side } from '@cler/fehb';
import type { Identity } from './caller';
import { wrongField } from './fields.dto';
import { requireListedPois } from './poi-limit';

/** The directory of offices and carriers, which comes later in the flow and so is handed in. */
interface Directory {
  require(id: string, side?: Side): Promise<{ id: string; pois: string[] }>;
}

type Rights = Pick<Identity, 'role' | 'org' | 'pois'>;

/** Staff belong to no org, and everyone else to a known one of their own side. Only an office has POIs. */
export async function requireValidRights(
  directory: Directory,
  { role, org, pois }: Rights,
  before?: Rights,
): Promise<void> {
  if (role === 'opm' || role === 'admin') {
    if (org !== null) throw wrongField('org', `The ${role} role sees every office and carrier, so name none.`);
  } else {
    if (!org) throw wrongField('org', `Name the ${SUBMITTER_NOUN[role]} by its id.`);
    await requireKnownOrg(directory, 'org', org, role);
  }
  const office = role === 'payroll' && org ? await directory.require(org) : null;
  requireListedPois(office, pois, before?.org === org ? before.pois : []);
}

export async function requireKnownOrg(directory: Directory, field: string, id: string, side?: Side): Promise<void> {
  await directory.require(id, side).catch((error: unknown) => {
    throw error instanceof Refusal ? wrongField(field, error.message) : error;
  });
}
