import { AuditService, Caller } from '@cler/access';
import { mailFilter, mailView, Outbox, pageOf } from '@cler/platform';
import { Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { Allow, Who } from '../http/allow';

class MailFilter extends createZodDto(mailFilter) {}
class MailPage extends createZodDto(pageOf(mailView)) {}
class MailRetried extends createZodDto(z.object({ count: z.number() })) {}

@ApiTags('Operations')
@Controller('mail')
export class MailController {
  constructor(
    private readonly outbox: Outbox,
    private readonly audit: AuditService,
  ) {}

  @Get()
  @Allow('admin')
  @ApiOperation({ summary: 'The mail outbox, newest first' })
  @ZodResponse({ status: 200, type: MailPage })
  list(@Query() filter: MailFilter): Promise<MailPage> {
    return this.outbox.list(filter);
  }

  @Post('retries')
  @Allow('admin')
  @ApiOperation({ summary: 'Try all unsent mail again now' })
  @ZodResponse({ status: 200, type: MailRetried })
  async retry(@Who() caller: Caller): Promise<MailRetried> {
    const count = await this.outbox.retryUnsent();
    await this.audit.record(caller, 'mail.retry', 'outbox', { count });
    return { count };
  }
}
