import { AuditService, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Database } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { ResponseCode, type CodeKind } from './response-code.entity';
import type { codeDetails } from './response-code.dto';

const KIND_BY_HUNDRED: Record<number, CodeKind | undefined> = { 5: 'reason', 6: 'action', 7: 'response' };

@Injectable()
export class ResponseCodeService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  all(): Promise<ResponseCode[]> {
    return this.database.repository(ResponseCode).find({ order: { code: 'ASC' } });
  }

  /** For a code that someone gave in an answer. */
  async require(kind: CodeKind, code: number): Promise<ResponseCode> {
    const choices = (await this.all()).filter((choice) => choice.kind === kind && choice.active);
    const found = choices.find((choice) => choice.code === code);
    if (found) return found;
    const message = `${code} is no ${kind} in use. Choose one of ${choices.map((choice) => choice.code).join(', ')}.`;
    throw new Refusal('invalid', message, [{ where: kind, message }]);
  }

  save(caller: Caller, code: number, details: z.infer<typeof codeDetails>): Promise<ResponseCode> {
    const kind = KIND_BY_HUNDRED[Math.floor(code / 100)];
    if (!kind)
      throw new Refusal(
        'invalid',
        'Number a reason from 500 to 599, an action from 600 to 699, and a response from 700 to 799.',
      );
    if (kind !== 'action' && details.needs && details.needs !== 'note') {
      throw new Refusal('invalid', 'Only an action can need a form or another office.');
    }
    if (kind === 'reason' && details.handsOver)
      throw new Refusal('invalid', 'A reason cannot hand a discrepancy over. Its action does.');
    return this.database.transaction(async () => {
      await this.audit.record(caller, 'code.save', `code ${code}`, details);
      return this.database.repository(ResponseCode).save({ code, kind, ...details });
    });
  }
}
