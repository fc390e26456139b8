import { setTimeout as sleep } from 'node:timers/promises';

/** Calls the API over HTTP, as a submitter's own program would. */
export class ApiClient {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  async get<Answer>(path: string): Promise<Answer> {
    return JSON.parse(await this.text(path)) as Answer;
  }

  text(path: string): Promise<string> {
    return this.call('GET', path);
  }

  async post<Answer>(path: string, body: object = {}): Promise<Answer> {
    return JSON.parse(await this.call('POST', path, body)) as Answer;
  }

  async put(path: string, body: object): Promise<void> {
    await this.call('PUT', path, body);
  }

  /** Asks again and again until the answer is the awaited one. */
  async poll<Answer>(path: string, isAwaited: (answer: Answer) => boolean): Promise<Answer> {
    for (;;) {
      const answer = await this.get<Answer>(path);
      if (isAwaited(answer)) return answer;
      await sleep(50);
    }
  }

  private async call(method: string, path: string, body?: object): Promise<string> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.token}` },
      body: body instanceof Uint8Array ? body : body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
    return response.text();
  }
}
