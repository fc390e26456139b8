/** A link must not be able to send someone to another site after they sign in. */
export function withinSite(next: string): string {
  return /^\/(?![/\\])/.test(next) ? next : '/';
}
