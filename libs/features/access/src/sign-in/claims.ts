type Claims = Record<string, unknown>;

const LOGIN_GOV_AAL = 'http://idmanagement.gov/ns/assurance/aal/';

/**
 * The address, if the provider vouches for it. Entra ID's `email` and `preferred_username` hold whatever someone typed
 * into a directory, and count only with `xms_edov`, which says that the person's own tenant owns the address's domain.
 */
export function verifiedEmailOf({ email, email_verified: isVerified, xms_edov: ownsDomain }: Claims): string | null {
  return (isVerified ?? ownsDomain) === true && typeof email === 'string' ? email : null;
}

/**
 * `acr_values` travel through the browser, which can lower them, and a provider may ignore them, so its answer is checked.
 * login.gov takes two kinds there: it answers with the identity level in `acr`, and the authenticator level in `aal`.
 */
export function requireAssurance({ acr, aal }: Claims, acrValues: string | undefined): void {
  const asked = acrValues?.trim().split(/\s+/) ?? [];
  const check = (claim: string, given: unknown, wanted: string[]): void => {
    if (wanted.length === 0 || wanted.some((value) => value === given)) return;
    throw new Error(`The provider gave ${claim} ${String(given)}, which is not in CLER_OIDC_ACR_VALUES`);
  };
  const authenticatorLevels = asked.filter((value) => value.startsWith(LOGIN_GOV_AAL));
  const otherLevels = asked.filter((value) => !authenticatorLevels.includes(value));
  check('acr', acr, otherLevels);
  check('aal', aal ?? acr, authenticatorLevels);
}

/** RFC 8176. */
export function reportsSecondFactor({ amr }: Claims): boolean {
  return Array.isArray(amr) && amr.includes('mfa');
}
