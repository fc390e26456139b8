import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import { QueueService, QUEUES } from '@cler/platform';
import { Controller, Get, Next, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Router, type NextFunction, type Request, type RequestHandler, type Response } from 'express';
import { Allow } from '../http/allow';
import { loosenForLibraryPages } from '../http/security-headers';

/** The dashboard's page asks another site for its fonts. */
const withoutOutsideLinks: RequestHandler = (_request, response, next) => {
  const send = response.send.bind(response);
  response.send = (body: unknown) =>
    send(typeof body === 'string' ? body.replace(/<link href="https:[^>]*>/g, '') : body);
  next();
};

/** The queue dashboard. It only looks: work is retried from PostgreSQL, so a job changed here would change nothing. */
@ApiExcludeController()
@Controller('queues')
export class QueuesController {
  constructor(private readonly queue: QueueService) {}

  @Get(['', '*path'])
  @Allow('admin')
  show(@Req() request: Request, @Res() response: Response, @Next() next: NextFunction): void {
    this.assemble()(request, response, next);
  }

  /** For each request, since a queue's connection is replaced after a failure. */
  private assemble(): Router {
    const serverAdapter = new ExpressAdapter().setBasePath('/queues');
    const queues = QUEUES.map((name) => new BullMQAdapter(this.queue.get(name), { readOnlyMode: true }));
    createBullBoard({
      queues,
      serverAdapter,
      options: { uiConfig: { boardTitle: 'CLER queues', hideRedisDetails: true } },
    });
    return Router().use(
      '/queues',
      loosenForLibraryPages,
      withoutOutsideLinks,
      serverAdapter.getRouter() as RequestHandler,
    );
  }
}
