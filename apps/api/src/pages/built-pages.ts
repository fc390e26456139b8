import { dirname, extname, join } from 'node:path';
import { Router, type RequestHandler } from 'express';

const ROOT = join(dirname(require.resolve('#package')), 'dist/web');
const NO_PAGE = /^\/(api|health|metrics|queues|assets)(\/|$)|\./i;
/** The build leaves a gzip file beside each asset of these types. */
const COMPRESSED_TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

const asset: RequestHandler<{ name: string }> = (request, response, next) => {
  const { name } = request.params;
  const type = request.acceptsEncodings('gzip') && COMPRESSED_TYPES[extname(name)];
  const headers = {
    // An asset's name holds a hash of its content.
    'Cache-Control': 'public, max-age=31536000, immutable',
    Vary: 'Accept-Encoding',
    ...(type && { 'Content-Type': `${type}; charset=utf-8`, 'Content-Encoding': 'gzip' }),
  };
  response.sendFile(
    type ? `${name}.gz` : name,
    { root: join(ROOT, 'assets'), headers, acceptRanges: false },
    (error) => {
      if (error && !response.headersSent) next();
    },
  );
};

const page: RequestHandler = (request, response, next) => {
  if (!['GET', 'HEAD'].includes(request.method) || NO_PAGE.test(request.path)) {
    next();
    return;
  }
  // It stays `no-store`, so that the Back button cannot bring enrollee data back after signing out.
  response.sendFile('index.html', { root: ROOT }, (error) => {
    if (error && !response.headersSent) response.status(503).type('text').send('Build the pages: npm run build');
  });
};

/** The web application. It draws every page itself, so every page address gets the same document. */
export function builtPages(): Router {
  return Router().get('/assets/:name', asset).use(page);
}
