import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Audit } from './audit/audit';
import { AuditEntry, AuditHead } from './audit/audit.entity';
import { Grant } from './grants/grant.entity';
import { Grants } from './grants/grants';
import { ApiToken } from './tokens/api-token.entity';
import { Tokens } from './tokens/tokens';

const services = [Audit, Grants, Tokens];

@Module({
  imports: [TypeOrmModule.forFeature([ApiToken, AuditEntry, AuditHead, Grant])],
  providers: services,
  exports: services,
})
export class AccessModule {}
