export interface Answer {
  status: number;
  headers: Headers;
  /** Parsed where it is JSON, and otherwise text. */
  body: any;
  bytes: Buffer;
}

/** Calls the API over HTTP, as a submitter's program would. Paths are below /api/v1. */
export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
  ) {}

  get = (path: string) => this.request('GET', path);
  post = (path: string, body?: unknown) => this.request('POST', path, body);
  put = (path: string, body?: unknown) => this.request('PUT', path, body);
  patch = (path: string, body?: unknown) => this.request('PATCH', path, body);
  delete = (path: string) => this.request('DELETE', path);

  /** Text, bytes and forms go as they are, and anything else as JSON. */
  async request(method: string, path: string, body?: any, headers: Record<string, string> = {}): Promise<Answer> {
    const asIs = body === undefined || typeof body === 'string' || ArrayBuffer.isView(body) || body instanceof FormData;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      body: asIs ? body : JSON.stringify(body),
      headers: {
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...(!asIs && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(bytes.toString()) : bytes.toString(),
    };
  }

  /** The body of an answer that must be a success. */
  async ok(method: string, path: string, body?: unknown): Promise<any> {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${answer.status}: ${answer.bytes}`);
    return answer.body;
  }
}
