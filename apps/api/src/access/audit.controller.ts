import { auditFilter, auditPage, AuditSearchService, STAFF } from '@cler/access';
import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow } from '../http/allow';

class AuditFilter extends createZodDto(auditFilter) {}
class AuditPage extends createZodDto(auditPage) {}
class AuditActions extends createZodDto(z.object({ actions: z.array(z.string()) })) {}

@ApiTags('Audit')
@Controller('audit')
export class AuditController {
  constructor(private readonly search: AuditSearchService) {}

  @Get()
  @Allow(...STAFF)
  @ApiOperation({ summary: 'The audit log, newest first' })
  @ZodResponse({ status: 200, type: AuditPage })
  list(@Query() filter: AuditFilter): Promise<AuditPage> {
    return this.search.list(filter);
  }

  @Get('actions')
  @Allow(...STAFF)
  @ApiOperation({ summary: 'The actions that occur in the audit log' })
  @ZodResponse({ status: 200, type: AuditActions })
  async actions(): Promise<AuditActions> {
    return { actions: await this.search.actions() };
  }
}
