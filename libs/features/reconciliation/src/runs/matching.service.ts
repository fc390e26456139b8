import { Database, Threads } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { FindingNameService } from '../findings/finding-name.service';
import { COPY_FINDINGS } from '../findings/finding-rows';
import { storedFindingsOf } from '../findings/finding.queries';
import { COPY_PSEUDO_SSNS } from '../pseudo-ssns/pseudo-ssn-rows';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import type { work as excerpts } from './excerpts.thread';
import type { JoinOutcome, work as joinFindings } from './join-findings.thread';
import type { AskForHelp, MatchOutcome, work as match } from './match.thread';
import type { ExcerptList, RunTask } from './run-inputs';

const entryOf = (name: string): string => require.resolve(`#dist/libs/features/reconciliation/src/runs/${name}.thread`);

/** Matches a run's files on two threads, and stores what they find. */
@Injectable()
export class MatchingService {
  constructor(
    private readonly database: Database,
    private readonly threads: Threads,
    private readonly names: FindingNameService,
    private readonly pseudoSsns: PseudoSsnService,
  ) {}

  /** Call it in the transaction that publishes the run. `onProgress` hears of each batch of findings. */
  async match(task: RunTask, onProgress: () => Promise<void>): Promise<Omit<MatchOutcome, 'pseudoSsns'>> {
    const earlierFindings = await this.database.value<Buffer>(storedFindingsOf(task.quarter));
    const earlierNames = await this.names.sealedBlocksOf(task.quarter);
    const earlierPseudoSsns = await this.pseudoSsns.takeOut(task.quarter);

    // The threads take turns at the transaction's one connection, and both hear of its first failure.
    let copied = Promise.resolve();
    const store = async ({ findings }: { findings: Uint8Array }): Promise<void> => {
      await onProgress();
      await (copied = copied.then(() => this.database.copyIn(COPY_FINDINGS, [findings])));
    };
    let ofJoin: Promise<JoinOutcome> | undefined;
    const help = (question: ExcerptList | string): unknown =>
      typeof question === 'string'
        ? ofJoin
        : this.threads.run<typeof excerpts>(entryOf('excerpts'), { ...task, ...question });
    try {
      const { pseudoSsns, ...outcome } = await this.threads.run<typeof match>(
        entryOf('match'),
        { ...task, earlierFindings, earlierNames, earlierPseudoSsns },
        async (piece) => {
          if ('findings' in piece) return store(piece);
          const joinTask = { ...task, ...piece, earlierFindings };
          ofJoin = this.threads.run<typeof joinFindings>(entryOf('join-findings'), joinTask, store);
          // Its failure counts once its outcome is asked for.
          ofJoin.catch(() => undefined);
        },
        help as AskForHelp,
      );
      await this.database.copyIn(COPY_PSEUDO_SSNS, [pseudoSsns]);
      return outcome;
    } finally {
      // Findings that came after the transaction had ended would be committed by themselves.
      await Promise.allSettled([ofJoin]);
    }
  }
}
