import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AccountStoreService } from './accounts/account-store.service';
import { Account } from './accounts/account.entity';
import { AccountService } from './accounts/account.service';
import { PasswordLink } from './accounts/password-link.entity';
import { PasswordLinkService } from './accounts/password-link.service';
import { WholeOfficeService } from './accounts/whole-office.service';
import { AuditService } from './audit/audit.service';
import { AuditSearchService } from './audit/audit-search.service';
import { AuditVerificationService } from './audit/audit-verification.service';
import { AuditEntry, AuditHead } from './audit/audit.entity';
import { Grant } from './grants/grant.entity';
import { GrantService } from './grants/grant.service';
import { BrowserSession } from './sessions/browser-session.entity';
import { SessionService } from './sessions/session.service';
import { AuthenticatorService } from './sign-in/authenticator.service';
import { IdentityProviderService } from './sign-in/identity-provider.service';
import { OwnAccountService } from './sign-in/own-account.service';
import { PasswordCheckService } from './sign-in/password-check.service';
import { PasswordSignInService } from './sign-in/password-sign-in.service';
import { SignInPolicy } from './sign-in/sign-in-policy.entity';
import { SignInPolicyService } from './sign-in/sign-in-policy.service';
import { SingleSignOnService } from './sign-in/single-sign-on.service';
import { ApiToken } from './tokens/api-token.entity';
import { TokenService } from './tokens/token.service';

const services = [
  AccountService,
  AuditService,
  AuditSearchService,
  AuditVerificationService,
  AuthenticatorService,
  GrantService,
  OwnAccountService,
  PasswordLinkService,
  PasswordSignInService,
  SessionService,
  SignInPolicyService,
  SingleSignOnService,
  TokenService,
];

@Module({
  imports: [
    TypeOrmModule.forFeature([
      Account,
      ApiToken,
      AuditEntry,
      AuditHead,
      BrowserSession,
      Grant,
      PasswordLink,
      SignInPolicy,
    ]),
  ],
  providers: [...services, AccountStoreService, IdentityProviderService, PasswordCheckService, WholeOfficeService],
  exports: services,
})
export class AccessModule {}
