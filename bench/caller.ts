import { open } from 'node:fs/promises';
import { Agent, request, type ClientRequest, type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 15 * 60_000;
const LONGEST_IDLE_MS = 2000;

const agent = new Agent({ keepAlive: true });
let lastAskedAt = 0;

/** While a sample is being written, this process does not notice that the server has closed a connection. */
function dropIdleConnections(): void {
  if (performance.now() - lastAskedAt > LONGEST_IDLE_MS)
    for (const socket of Object.values(agent.freeSockets).flat()) socket?.destroy();
  lastAskedAt = performance.now();
}

/** A file that is sent through one buffer. A stream's garbage would cost the client a third of what the API spends. */
export class FileBody {
  constructor(private readonly path: string) {}

  async writeTo(sent: ClientRequest): Promise<void> {
    const file = await open(this.path);
    const buffer = Buffer.allocUnsafe(Math.min((await file.stat()).size, 1 << 18));
    for (let bytes; (bytes = (await file.read(buffer)).bytesRead) > 0;)
      await new Promise((resolve) => sent.write(buffer.subarray(0, bytes), resolve));
    sent.end();
    await file.close();
  }
}

/** A lean HTTP client, since it shares the cores with what it measures. */
export class Caller {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  async json<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    return (await json(await this.open(method, `/api/v1${path}`, body))) as Answer;
  }

  /** Reads an answer to its end, and returns its number of lines. */
  async drain(method: string, path: string, body?: object): Promise<number> {
    let lines = 0;
    for await (const chunk of (await this.open(method, path, body)) as AsyncIterable<Buffer>) {
      for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1)) lines++;
    }
    return lines;
  }

  async poll<Answer>(path: string, isAwaited: (answer: Answer) => boolean): Promise<Answer> {
    const deadline = Date.now() + PATIENCE_MS;
    while (Date.now() < deadline) {
      const answer = await this.json<Answer>('GET', path);
      if (isAwaited(answer)) return answer;
      await sleep(200);
    }
    throw new Error(`${path} never gave the awaited answer`);
  }

  private open(method: string, path: string, body?: object): Promise<IncomingMessage> {
    dropIdleConnections();
    return new Promise((resolve, reject) => {
      const sent = request(
        this.url + path,
        { method, agent, headers: { authorization: `Bearer ${this.token}` } },
        (response) => {
          if ((response.statusCode ?? 500) < 300) resolve(response);
          else reject(new Error(`${method} ${path} answered ${response.statusCode ?? 0}`));
        },
      ).on('error', reject);
      if (body instanceof FileBody) body.writeTo(sent).catch(reject);
      else if (body instanceof Readable) body.pipe(sent);
      else sent.end(body && JSON.stringify(body));
    });
  }
}
