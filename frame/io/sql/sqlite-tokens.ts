export interface Token {
  readonly kind: "name" | "literal" | "parameter" | "symbol";
  /** As it is written, but a name without quotes is in lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN = new RegExp(
  [
    /[\s\ufeff]+|--[^\n]*|\/\*[^]*?(?:\*\/|$)/,
    /(?<literal>x?(?:'[^']*')+|\.?\d(?:e[+-]|[\w.])*)/,
    /(?<parameter>\?\d*|[:@$](?:[\w$\x80-\uffff]|::)+)/,
    /(?<name>[\w\x80-\uffff][\w$\x80-\uffff]*|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\])/,
    /(?<symbol>[<>=!]=|<>|<<|>>|->>?|\|\||[^])/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gi",
);

/** Splits a query by SQLite's rules, and leaves out spaces and comments. */
export function tokensOf(query: string): Token[] {
  return [...query.matchAll(TOKEN)].flatMap(({ 0: text, index: start, groups }) => {
    const kind = Object.keys(groups!).find((name) => groups![name]) as Token["kind"] | undefined;
    if (!kind) return [];
    const bare = kind === "name" && !/^["`[]/.test(text);
    return { kind, text: bare ? text.toLowerCase() : text, start, end: start + text.length };
  });
}

/** Puts a name in quotes, so that SQLite takes it as a name whatever it holds. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
