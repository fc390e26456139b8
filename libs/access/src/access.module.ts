import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Account } from './accounts/account.entity';
import { Accounts } from './accounts/accounts';
import { PasswordLink } from './accounts/password-link.entity';
import { Audit } from './audit/audit';
import { AuditEntry, AuditHead } from './audit/audit.entity';
import { Grant } from './grants/grant.entity';
import { Grants } from './grants/grants';
import { BrowserSession } from './sessions/browser-session.entity';
import { ApiToken } from './tokens/api-token.entity';
import { Tokens } from './tokens/tokens';

const services = [Accounts, Audit, Grants, Tokens];

@Module({
  imports: [TypeOrmModule.forFeature([Account, ApiToken, AuditEntry, AuditHead, BrowserSession, Grant, PasswordLink])],
  providers: services,
  exports: services,
})
export class AccessModule {}
