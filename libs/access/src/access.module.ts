import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AccountRows } from './accounts/account-rows';
import { Account } from './accounts/account.entity';
import { Accounts } from './accounts/accounts';
import { PasswordLink } from './accounts/password-link.entity';
import { PasswordLinks } from './accounts/password-links';
import { Audit } from './audit/audit';
import { AuditSearch } from './audit/audit-search';
import { AuditVerifier } from './audit/audit-verifier';
import { AuditEntry, AuditHead } from './audit/audit.entity';
import { Grant } from './grants/grant.entity';
import { Grants } from './grants/grants';
import { BrowserSession } from './sessions/browser-session.entity';
import { Sessions } from './sessions/sessions';
import { Authenticator } from './sign-in/authenticator';
import { IdentityProvider } from './sign-in/identity-provider';
import { OwnAccount } from './sign-in/own-account';
import { PasswordCheck } from './sign-in/password-check';
import { PasswordSignIn } from './sign-in/password-sign-in';
import { SignInPolicy } from './sign-in/sign-in-policy.entity';
import { SignInPolicyService } from './sign-in/sign-in-policy.service';
import { SingleSignOn } from './sign-in/single-sign-on';
import { ApiToken } from './tokens/api-token.entity';
import { Tokens } from './tokens/tokens';

const services = [
  Accounts,
  Audit,
  AuditSearch,
  AuditVerifier,
  Authenticator,
  Grants,
  OwnAccount,
  PasswordLinks,
  PasswordSignIn,
  Sessions,
  SignInPolicyService,
  SingleSignOn,
  Tokens,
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
  providers: [...services, AccountRows, IdentityProvider, PasswordCheck],
  exports: services,
})
export class AccessModule {}
