import { Database, sql } from '@cler/platform';
import { Controller, Get, ServiceUnavailableException } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';

class Health extends createZodDto(z.object({ status: z.literal('ok') })) {}

@ApiTags('Operations')
@Controller('health')
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get()
  @AllowAnyone()
  @ApiOperation({ summary: 'Whether the service is ready' })
  @ZodResponse({ status: 200, type: Health })
  async check(): Promise<Health> {
    await this.database.run(sql`SELECT 1`).catch(() => {
      throw new ServiceUnavailableException('PostgreSQL cannot be reached.');
    });
    return { status: 'ok' };
  }
}
