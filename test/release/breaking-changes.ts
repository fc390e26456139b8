/** What a program written against the `released` OpenAPI document would find broken in the `current` one. */
export function breakingChanges(released, current): string[] {
  const breaks: string[] = [];
  const resolve = (document, schema) =>
    schema?.$ref ? resolve(document, document.components.schemas[schema.$ref.split('/').at(-1)]) : schema;
  const alternatives = (document, schema) => {
    const resolved = resolve(document, schema) ?? {};
    const choices = resolved.anyOf ?? resolved.oneOf;
    if (choices) return choices.flatMap((choice) => alternatives(document, choice));
    return [resolved.type].flat().map((type) => ({ ...resolved, type }));
  };

  /** A request must still be taken; an answer must still be understood. New values of an answer's enum are allowed. */
  function compare(where: string, before, after, direction: 'request' | 'answer'): string[] {
    const [olds, news] = [alternatives(released, before), alternatives(current, after)];
    const [each, among] = direction === 'request' ? [olds, news] : [news, olds];
    return each.flatMap((one) => {
      const sameType = among.filter(({ type }) => type === one.type || type === undefined);
      if (sameType.length === 0)
        return [`${where}: ${one.type} is ${direction === 'request' ? 'no longer taken' : 'new'}`];
      const outcomes = sameType.map((other) =>
        direction === 'request'
          ? compareAlike(where, one, other, direction)
          : compareAlike(where, other, one, direction),
      );
      return outcomes.sort((a, b) => a.length - b.length)[0];
    });
  }

  function compareAlike(where: string, before, after, direction: 'request' | 'answer'): string[] {
    const missing = (from = [], within = []) => from.filter((item) => !within.includes(item));
    const tighter = (limit: string, sign: number) =>
      after[limit] !== undefined && !(sign * after[limit] >= sign * before[limit]);
    const found =
      direction === 'request'
        ? [
            ...missing(after.required, before.required).map((name) => `${name} is now required`),
            ...(after.enum ? missing(before.enum ?? ['any value'], after.enum) : []).map(
              (value) => `${value} is no longer taken`,
            ),
            ...['maximum', 'maxLength', 'maxItems']
              .filter((limit) => tighter(limit, 1))
              .map((limit) => `${limit} is lower`),
            ...['minimum', 'minLength', 'minItems']
              .filter((limit) => tighter(limit, -1))
              .map((limit) => `${limit} is higher`),
          ]
        : missing(before.required, after.required).map((name) => `${name} may be absent`);
    return [
      ...found.map((change) => `${where}: ${change}`),
      ...(before.items ? compare(`${where}[]`, before.items, after.items, direction) : []),
      ...Object.entries(before.properties ?? {}).flatMap(([name, schema]) =>
        after.properties?.[name]
          ? compare(`${where}.${name}`, schema, after.properties[name], direction)
          : [`${where}.${name} is gone`],
      ),
    ];
  }

  const parametersOf = ({ parameters = [] }) => ({
    type: 'object',
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema ?? {}])),
  });
  const compareContent = (where: string, before, after, direction) =>
    Object.entries<any>(before?.content ?? {}).flatMap(([type, { schema }]) =>
      after?.content?.[type]
        ? compare(where, schema, after.content[type].schema, direction)
        : [`${where}: ${type} is gone`],
    );

  for (const [path, operations] of Object.entries<any>(released.paths)) {
    for (const [method, before] of Object.entries<any>(operations)) {
      const route = `${method.toUpperCase()} ${path}`;
      const after = current.paths[path]?.[method];
      if (!after) {
        breaks.push(`${route} is gone`);
        continue;
      }
      breaks.push(
        ...before['x-roles']
          .filter((role) => !after['x-roles'].includes(role))
          .map((role) => `${route} is closed to ${role}`),
        ...compare(`${route} parameters`, parametersOf(before), parametersOf(after), 'request'),
        ...compareContent(`${route} body`, before.requestBody, after.requestBody, 'request'),
        ...Object.entries(before.responses).flatMap(([status, answer]) =>
          after.responses[status]
            ? compareContent(`${route} ${status}`, answer, after.responses[status], 'answer')
            : [`${route} no longer answers ${status}`],
        ),
      );
    }
  }
  return breaks;
}
