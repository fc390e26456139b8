import { Database, sql } from '@cler/platform';
import { Controller, Get, ServiceUnavailableException } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';

class Health extends createZodDto(z.object({ status: z.literal('ok') })) {}

const FRESH_MS = 2000;

@ApiTags('Operations')
@Controller('health')
export class HealthController {
  private reachedAt = -Infinity;
  private probe: Promise<boolean> | undefined;

  constructor(private readonly database: Database) {}

  @Get()
  @AllowAnyone()
  @ApiOperation({ summary: 'Whether the service is ready' })
  @ZodResponse({ status: 200, type: Health })
  async check(): Promise<Health> {
    this.probe ??= this.reachDatabase().finally(() => (this.probe = undefined));
    // A busy PostgreSQL must not slow the answer, so a recent success stands while the next probe is under way.
    if (performance.now() - this.reachedAt > FRESH_MS && !(await this.probe))
      throw new ServiceUnavailableException('PostgreSQL cannot be reached.');
    return { status: 'ok' };
  }

  private async reachDatabase(): Promise<boolean> {
    const reached = await this.database.run(sql`SELECT 1`).then(Boolean, () => false);
    this.reachedAt = reached ? performance.now() : -Infinity;
    return reached;
  }
}
