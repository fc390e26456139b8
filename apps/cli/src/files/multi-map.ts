/** A map in which a value may have several keys, and a key several values. */
export class MultiMap<Value> {
  private readonly lists = new Map<string, Value[]>();

  add(keys: string[], value: Value): void {
    for (const key of keys) {
      const list = this.lists.get(key);
      if (list) list.push(value);
      else this.lists.set(key, [value]);
    }
  }

  /** Each value that has any of the keys, once. */
  get(keys: string[]): Value[] {
    return [...new Set(keys.flatMap((key) => this.lists.get(key) ?? []))];
  }
}
