/** A stored finding of the quarter: its id, whether the published run finds it, and its digest token in hex. */
type StoredFinding = [id: number, found: boolean, digest: string | null];

/** What earlier runs of a quarter have stored, so that a rerun writes only the findings that have changed. */
export class EarlierFindings {
  private readonly storedIds = new Set<number>();
  /** The published findings that this run has not met yet, by digest. */
  private readonly unmet = new Map<string, number>();

  /** It takes JSON, which reaches a thread much sooner than its rows would. */
  constructor(storedFindings: string) {
    for (const [id, found, digest] of JSON.parse(storedFindings) as StoredFinding[]) {
      this.storedIds.add(id);
      // Release 0.1.0 stored no digest, so its findings are never met again.
      if (found) this.unmet.set(digest ?? String(id), id);
    }
  }

  has(id: number): boolean {
    return this.storedIds.has(id);
  }

  /** Whether the published run has this very finding, which then stays. */
  keep(digestToken: Buffer): boolean {
    return this.unmet.size > 0 && this.unmet.delete(digestToken.toString('hex'));
  }

  /** Once the run is over: the published findings that it no longer finds. */
  lostIds(): number[] {
    return [...this.unmet.values()];
  }
}
