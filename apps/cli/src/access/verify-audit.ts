import { AccessModule, AuditVerificationService } from '@cler/access';
import { formatCount } from '@cler/fehb';
import { z } from 'zod';
import type { ServerOptions } from '../server/settings';
import { withServices } from '../server/with-services';
import { readFlags } from './flags';
import { EXIT } from '../exit-codes';

const auditFlags = z.object({
  head: z
    .string()
    .regex(/^\d{1,15}:[\da-f]{64}$/i, 'Give the head exactly as an earlier check printed it.')
    .transform((text) => ({ position: parseInt(text), signature: Buffer.from(text.slice(-64), 'hex') }))
    .optional(),
});

export async function verifyAudit(options: ServerOptions): Promise<void> {
  const noted = readFlags(auditFlags, options).head;
  const { head, fault } = await withServices(options, [AccessModule], (app) =>
    app.get(AuditVerificationService).verify(noted),
  );
  if (fault) {
    console.log(`The audit log is broken at position ${head.position + 1}: ${fault}.`);
    process.exitCode = EXIT.foundWanting;
  } else if (head.position === 0) {
    console.log('The audit log is empty.');
  } else {
    console.log(`The audit log is intact up to its last entry, number ${formatCount(head.position)}.`);
    console.log(`Head: ${head.position}:${head.signature.toString('hex')}`);
    console.error('Note the head down away from this server, and give it as --head next time.');
  }
}
