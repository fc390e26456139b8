import { countOf, Refusal, type Problem } from '@cler/fehb';
import { tableBytes } from '@cler/tables';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

export type FileReader<Content> = (bytes: Buffer, fileName: string) => Content | Promise<Content>;

/** Hidden files, and the lock file of a workbook that is open in Excel. */
const LEFTOVER = /^(\.|~\$)/;

/** Reads a folder's files one by one and keeps going after a bad one, so that one refusal can name everything. */
export class FolderReader {
  private readonly problems: Problem[] = [];

  constructor(private readonly folder: string) {}

  async namesIn(subfolder = ''): Promise<string[]> {
    try {
      return (await readdir(join(this.folder, subfolder))).filter((name) => !LEFTOVER.test(name)).sort();
    } catch {
      throw new Refusal('invalid', `${join(this.folder, subfolder)} is no folder that can be read. Check the path.`);
    }
  }

  /** Several names are the same table saved in several ways, and must agree. */
  async read<Content>(
    names: string[],
    reader: FileReader<Content>,
    essence: (content: Content) => unknown = (content) => content,
  ): Promise<Content | undefined> {
    let first: { name: string; content: Content } | undefined;
    for (const name of names) {
      try {
        const content = await reader(await tableBytes(join(this.folder, name)), name);
        first ??= { name, content };
        if (!isDeepStrictEqual(essence(first.content), essence(content))) {
          this.complain(
            name,
            `It differs from ${first.name}, which holds the same table. Remove the one that is out of date.`,
          );
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (error.problems.length === 0) this.complain(name, error.message);
        for (const { where, message } of error.problems) {
          this.complain(where.startsWith(name) ? where : `${name}, ${where}`, message);
        }
      }
    }
    return first?.content;
  }

  complain(where: string, message: string): void {
    this.problems.push({ where, message });
  }

  refuseIfWrong(): void {
    if (this.problems.length === 0) return;
    const count = countOf(this.problems.length, 'problem');
    throw new Refusal(
      'invalid',
      `The reference data in ${this.folder} has ${count}, so none of it was taken.`,
      this.problems,
    );
  }
}
