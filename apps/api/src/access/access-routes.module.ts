import { AccessModule } from '@cler/access';
import { DirectoryModule } from '@cler/directory';
import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard';
import { AccountsController } from './accounts.controller';
import { AuditController } from './audit.controller';
import { CookieService } from './cookie.service';
import { CredentialService } from './credential.service';
import { GrantsController } from './grants.controller';
import { OwnAccountController } from './own-account.controller';
import { SessionController } from './session.controller';
import { SignInPolicyController } from './sign-in-policy.controller';
import { SignInController } from './sign-in.controller';
import { SingleSignOnController } from './single-sign-on.controller';
import { TokensController } from './tokens.controller';

@Module({
  imports: [AccessModule, DirectoryModule],
  controllers: [
    SignInController,
    SingleSignOnController,
    SessionController,
    OwnAccountController,
    TokensController,
    AccountsController,
    SignInPolicyController,
    GrantsController,
    AuditController,
  ],
  providers: [CookieService, CredentialService, { provide: APP_GUARD, useClass: AccessGuard }],
})
export class AccessRoutesModule {}
