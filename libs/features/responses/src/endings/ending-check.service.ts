import { Caller } from '@cler/access';
import { barToEndingCoverage, lastPaymentDay, type Bar } from '@cler/causes';
import { ReferenceService } from '@cler/directory';
import type { Day, Quarter, Reference } from '@cler/fehb';
import type { Form, Part } from '@cler/forms';
import { sql } from '@cler/platform';
import { CoverageEvidenceService, DiscrepancyService, type OpenedDiscrepancy } from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { OpenedCorrectiveAction } from '../answers/answer-store.service';
import { addressedTo, digestOf, effectOf, electedCarrier, recordsOf, reinstates } from './ending';

/** Something that a discrepancy's carrier is, or may be, asked to do. */
export interface EndingRequest {
  discrepancyId: number;
  form: Form | null;
  /** Where it was settled earlier. Otherwise the form and the codes decide. */
  endsCoverage?: boolean;
  sealedDigest?: Sealed<string> | null;
  despitePaymentUpTo?: Day | null;
  /** The office knows of every payment that it has made so far. */
  despitePayment?: boolean;
}

export interface EndingCheck {
  endsCoverage: boolean;
  /** Null also where it ends nothing. */
  bar: Bar | null;
  part: Part | null;
  electedCarrierId: string | undefined;
  reinstates: boolean;
  despitePaymentUpTo: Day | null;
  digest: string;
}

export type Checked<Asked> = Asked & { check: EndingCheck };

const BATCH = 2000;

/** Puts forms, answers and disenrollments before `barToEndingCoverage`, with today's evidence. */
@Injectable()
export class EndingCheckService {
  constructor(
    private readonly keyring: Keyring,
    private readonly discrepancies: DiscrepancyService,
    private readonly evidence: CoverageEvidenceService,
    private readonly references: ReferenceService,
  ) {}

  async one(request: EndingRequest): Promise<EndingCheck> {
    const [checked] = await this.all([request]);
    if (!checked) throw new Error(`Discrepancy ${request.discrepancyId} was not checked`);
    return checked.check;
  }

  /** A bar to a disenrollment, or to any ending of which nothing more is known yet. */
  async barsOn(ids: number[]): Promise<Map<number, Bar | null>> {
    const checked = await this.all(ids.map((discrepancyId) => ({ discrepancyId, form: null, endsCoverage: true })));
    return new Map(checked.map(({ discrepancyId, check }) => [discrepancyId, check.bar]));
  }

  /** A carrier that has been sent an ending changes its record, so that change bars nothing any more. */
  correctiveActions(actions: OpenedCorrectiveAction[]): Promise<Checked<OpenedCorrectiveAction>[]> {
    return this.all(actions.map((action) => (action.fileId ? { ...action, sealedDigest: null } : action)));
  }

  async all<Asked extends EndingRequest>(requests: Asked[]): Promise<Checked<Asked>[]> {
    const references = new Map<Quarter, Reference>();
    const checked: Checked<Asked>[] = [];
    for (let from = 0; from < requests.length; from += BATCH) {
      const batch = requests.slice(from, from + BATCH);
      const opened = await this.open(batch.map(({ discrepancyId }) => discrepancyId));
      const items = [];
      for (const request of batch) {
        const discrepancy = opened(request.discrepancyId);
        const reference = references.get(discrepancy.quarter) ?? (await this.references.load(discrepancy.quarter));
        references.set(discrepancy.quarter, reference);
        const { part, endsCoverage } = effectOf(discrepancy, request.form, reference);
        items.push({ request, discrepancy, reference, part, ends: request.endsCoverage ?? endsCoverage });
      }
      const evidenceOf = await this.evidence.ofAll(items.flatMap(({ ends, discrepancy }) => (ends ? discrepancy : [])));
      for (const { request, discrepancy, reference, part, ends } of items) {
        const { form, sealedDigest, despitePayment } = request;
        const [records, digest] = [recordsOf(discrepancy.detail), digestOf(discrepancy)];
        const evidence = ends ? evidenceOf.get(discrepancy.id) : undefined;
        const despitePaymentUpTo =
          evidence && despitePayment ? lastPaymentDay(evidence) : (request.despitePaymentUpTo ?? null);
        const ending = {
          enrollee: form ? addressedTo(part, form, records).enrollee : undefined,
          recordsChanged: sealedDigest ? this.keyring.unsealJson(sealedDigest) !== digest : false,
          despitePaymentUpTo,
        };
        const check = {
          ...{ endsCoverage: ends, part, digest, despitePaymentUpTo },
          bar: evidence ? barToEndingCoverage(evidence, ending) : null,
          electedCarrierId: electedCarrier(form, reference),
          reinstates: reinstates(form, records),
        };
        checked.push({ ...request, check });
      }
    }
    return checked;
  }

  /** Gives them by id, opened for no caller: a carrier's copy of a record can differ from what was sent. */
  async open(ids: number[]): Promise<(id: number) => OpenedDiscrepancy> {
    const opened = new Map<number, OpenedDiscrepancy>();
    for await (const batch of this.discrepancies.openAll(Caller.SCHEDULE, sql`d.id = ANY(${ids})`))
      for (const discrepancy of batch) opened.set(discrepancy.id, discrepancy);
    return (id) => {
      const discrepancy = opened.get(id);
      if (!discrepancy) throw new Error(`Discrepancy ${id} was not opened`);
      return discrepancy;
    };
  }
}
