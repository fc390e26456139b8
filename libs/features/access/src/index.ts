export { AccessModule } from './access.module';
export { accountEdit, accountFilter, accountView, newAccount } from './accounts/account.dto';
export { AccountService } from './accounts/account.service';
export { PasswordLinkService } from './accounts/password-link.service';
export { PASSWORD_LENGTH } from './accounts/passwords';
export { AuditService } from './audit/audit.service';
export { auditFilter, auditPage } from './audit/audit.dto';
export { AuditSearchService } from './audit/audit-search.service';
export { AuditVerificationService } from './audit/audit-verification.service';
export { Caller, FOR_WHOLE_OFFICE, ROLES, STAFF, type Identity, type Role } from './caller';
export { wrongField } from './fields.dto';
export { grantView, newGrant } from './grants/grant.dto';
export { GrantService } from './grants/grant.service';
export { requireKnownOrg, requireValidRights } from './orgs';
export { isWithin, poisField } from './poi-limit';
export { isSameSecret } from './secrets';
export { SessionService, type Session } from './sessions/session.service';
export { authenticatorSetUp } from './sign-in/authenticator.dto';
export { AuthenticatorService } from './sign-in/authenticator.service';
export { OwnAccountService } from './sign-in/own-account.service';
export { PasswordSignInService } from './sign-in/password-sign-in.service';
export { signInPolicy } from './sign-in/sign-in-policy.dto';
export { SignInPolicyService } from './sign-in/sign-in-policy.service';
export {
  HANDSHAKE_MINUTES,
  SingleSignOnService,
  type Intent,
  type SingleSignOnFailure,
} from './sign-in/single-sign-on.service';
export { expiryAfter, tokenFilter, tokenRequest, tokenView, type TokenView } from './tokens/token.dto';
export { TokenService } from './tokens/token.service';
