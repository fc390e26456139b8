import type { Settings } from '@cler/platform';
import type { RequestHandler } from 'express';
import helmet from 'helmet';

/** Pages may load nothing from elsewhere, and run no inline script or style. */
export function securityHeaders(settings: Settings): RequestHandler {
  const self = ["'self'"];
  const none = ["'none'"];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: self,
        imgSrc: [...self, 'data:'],
        objectSrc: none,
        baseUri: none,
        formAction: self,
        frameAncestors: none,
      },
    },
    xFrameOptions: { action: 'deny' },
    strictTransportSecurity: settings.values.CLER_PUBLIC_URL?.startsWith('https:') ?? false,
  });
}

/** For the two pages that libraries supply, the API docs and the queue dashboard. Neither shows an enrollee's text. */
export const loosenForLibraryPages: RequestHandler = (_request, response, next) => {
  const policy = String(response.getHeader('Content-Security-Policy')).replace("base-uri 'none'", "base-uri 'self'");
  response.setHeader('Content-Security-Policy', `${policy};style-src 'self' 'unsafe-inline'`);
  next();
};
