import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import { QUEUES, type QueueService } from '@cler/platform';
import { Router, type RequestHandler } from 'express';
import { loosenForLibraryPages } from '../http/security-headers';

/** The dashboard's page asks another site for its fonts. */
const withoutOutsideLinks: RequestHandler = (_request, response, next) => {
  const send = response.send.bind(response);
  response.send = (body: unknown) =>
    send(typeof body === 'string' ? body.replace(/<link href="https:[^>]*>/g, '') : body);
  next();
};

/** Make one for each request, since a queue's connection is replaced after a failure. */
export function queueDashboard(queue: QueueService): Router {
  const serverAdapter = new ExpressAdapter().setBasePath('/queues');
  const queues = QUEUES.map((name) => new BullMQAdapter(queue.get(name), { readOnlyMode: true }));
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
