export interface Sending {
  isPrepared?: boolean;
  /** The connection that it shares with others, outside a transaction. */
  pipeline?: 'lookups' | 'pages';
}

/** A piece of SQL with its values kept apart from its text. Pieces nest. */
export class Sql {
  constructor(
    private readonly texts: readonly string[],
    private readonly values: readonly unknown[],
    readonly sending: Sending = {},
  ) {}

  /** Appends the values to `parameters`, and returns the text that refers to them. */
  compile(parameters: unknown[]): string {
    return this.texts.reduce((text, next, index) => {
      const value = this.values[index - 1];
      if (value === undefined) throw new TypeError(`An undefined value follows "${text.slice(-60)}"`);
      return text + (value instanceof Sql ? value.compile(parameters) : `$${parameters.push(value)}`) + next;
    });
  }
}

export function sql(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(texts, values);
}

/**
 * A frequent query that each connection plans once. One plan must suit all of its values, so never prepare a query
 * whose best plan depends on the size of an office or carrier.
 */
export function prepared(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(texts, values, { isPrepared: true });
}

/**
 * A prepared read that takes no lock and, as a rule, a millisecond or two. Outside a transaction it shares a connection
 * with the others of its kind.
 */
export function pipelined(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(texts, values, { isPrepared: true, pipeline: 'lookups' });
}

/** Like `pipelined`, but planned anew each time. It may take longer, so lookups do not wait behind it. */
export function pipelinedPage(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(texts, values, { pipeline: 'pages' });
}

/** A value that the planner may not see, so that it makes the same plan for all. */
export function unseen(value: unknown, type: 'text' | 'text[]' | 'integer[]' | 'bigint[]' | 'bytea[]'): Sql {
  return sql`(SELECT ${value}::${trusted(type)})`;
}

/** SQL text that CLER itself made, for the places that take no parameter. Never a user's text. */
export function trusted(text: string): Sql {
  return new Sql([text], []);
}

export function joinSql(pieces: readonly Sql[], separator = ', '): Sql {
  return new Sql(['', ...pieces.map((_, index) => (index < pieces.length - 1 ? separator : ''))], pieces);
}

/** The conditions that are present, all together. Write an optional one as `filter.x && sql`…``. */
export function allOf(...conditions: (Sql | undefined | null | false | '' | 0)[]): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql).map((condition) => sql`(${condition})`);
  return present.length ? joinSql(present, ' AND ') : sql`TRUE`;
}
