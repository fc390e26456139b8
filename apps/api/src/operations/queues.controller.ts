import { QueueService } from '@cler/platform';
import { Controller, Get, Next, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { NextFunction, Request, Response } from 'express';
import { Allow } from '../http/allow';

/** The queue dashboard. It only looks: work is retried from PostgreSQL, so a job changed here would change nothing. */
@ApiExcludeController()
@Controller('queues')
export class QueuesController {
  constructor(private readonly queue: QueueService) {}

  @Get(['', '*path'])
  @Allow('admin')
  async show(@Req() request: Request, @Res() response: Response, @Next() next: NextFunction): Promise<void> {
    const { queueDashboard } = await import('./queue-dashboard.js');
    queueDashboard(this.queue)(request, response, next);
  }
}
