import { HealthService } from '@cler/platform';
import { Controller, Get, ServiceUnavailableException } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { createZodDto, ZodResponse } from 'nestjs-zod';
import { z } from 'zod';
import { AllowAnyone } from '../http/allow';

class Health extends createZodDto(z.object({ status: z.literal('ok') })) {}

@ApiTags('Operations')
@Controller('health')
export class HealthController {
  constructor(private readonly health: HealthService) {}

  @Get()
  @AllowAnyone()
  @ApiOperation({ summary: 'Whether the service is ready' })
  @ZodResponse({ status: 200, type: Health })
  async check(): Promise<Health> {
    const problem = await this.health.problem();
    if (problem) throw new ServiceUnavailableException(problem);
    return { status: 'ok' };
  }
}
