export type RefusalKind = 'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large';

/** One thing that is wrong with an input. `where` is a field's path, or a place such as "offices.csv, row 4, column id". */
export interface Problem {
  where: string;
  message: string;
}

/**
 * A request that CLER declines, as opposed to a fault of its own. Its text is shown to the person who asked, so it
 * gives the cause and the remedy, and never a full SSN.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}
