import { Client, type Answer } from '@test/client';

/** Calls the API as the pages do: with a cookie, and the CSRF token that the session gave. */
export class Browser extends Client {
  cookie = '';
  csrfToken = '';

  override async request(method: string, path: string, body?: unknown, headers = {}): Promise<Answer> {
    const answer = await super.request(method, path, body, {
      cookie: this.cookie,
      'x-csrf-token': this.csrfToken,
      ...headers,
    });
    this.cookie = answer.headers.getSetCookie()[0]?.split(';')[0] ?? this.cookie;
    return answer;
  }

  async signIn(email: string, password: string, code?: string): Promise<Answer> {
    const answer = await this.post('/sign-in', { email, password, code });
    if (answer.body.outcome === 'signed-in') this.csrfToken = (await this.ok('GET', '/session')).csrfToken;
    return answer;
  }

  async isSignedIn(): Promise<boolean> {
    return (await this.get('/session')).status === 200;
  }
}
