const NAME = String.raw`[A-Za-z_$][\w$]*`;
const OTHER_PARAMETERS = String.raw`(?:\s*,\s*${NAME})*\s*,?\s*`;
const BY_NAME = new RegExp(String.raw`^(?:(${NAME})|\(\s*(${NAME})${OTHER_PARAMETERS}\))\s*=>`);
const BY_PATTERN = new RegExp(String.raw`^\(\s*\{([\w$\s,]*)\}${OTHER_PARAMETERS}\)\s*=>`);
const NO_PARAMETER = /^\(\s*\)\s*=>/;
const PROPERTY = new RegExp(
  String.raw`\s*(?:\??\.\s*(${NAME})(?![\w$\u0080-\uffff])|(?:\?\.)?\[\s*(?:"([^"\\]*)"|'([^'\\]*)')\s*\])`,
  "y",
);

const known = new Map<string, readonly string[] | undefined>();

/**
 * The only properties that a callback can read from its row, or nothing if that is not certain.
 *
 * Rows are plain objects, so that they can be spread and kept; but filling in every column is most of a row's cost.
 * So the callback's text is searched for one sure sign: an arrow function that never mentions its row except to read a
 * fixed property. Any doubt gives the callback the whole row.
 */
export function usedProperties(callback: (...args: never[]) => unknown): readonly string[] | undefined {
  const source = Function.prototype.toString.call(callback);
  if (!known.has(source)) {
    if (known.size >= 1000) known.clear();
    known.set(source, search(source));
  }
  return known.get(source);
}

function search(source: string): readonly string[] | undefined {
  // Either could reach the row without spelling its name.
  if (/\beval\b|\\u/.test(source)) return undefined;
  if (NO_PARAMETER.test(source)) return [];
  const pattern = BY_PATTERN.exec(source);
  if (pattern) return [...new Set(pattern[1].split(/[\s,]+/).filter(Boolean))];
  const head = BY_NAME.exec(source);
  if (!head) return undefined;
  const row = head[1] ?? head[2];
  const body = source.slice(head[0].length);
  const properties = new Set<string>();
  for (const word of body.matchAll(/[\w$]+/g)) {
    if (word[0] !== row) continue;
    PROPERTY.lastIndex = word.index + row.length;
    const access = PROPERTY.exec(body);
    if (!access) return undefined;
    properties.add(access[1] ?? access[2] ?? access[3]);
  }
  return [...properties];
}
