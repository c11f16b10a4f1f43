import type * as acorn from "acorn";

export type Callback = (...args: never[]) => unknown;

export interface ParsedFunction {
  /** The text that the nodes' positions refer to. */
  readonly text: string;
  readonly node: acorn.Function;
  /** What `propertiesRead` gives, for each declared parameter. */
  readonly reads: readonly (readonly string[] | undefined)[];
  /** Whether it can reach arguments that it does not declare. */
  readonly seesAll: boolean;
}

const parsed = new Map<string, ParsedFunction | undefined>();

/** A function's syntax, or nothing for a native or bound function. Closures of one text share it. */
export function parseFunction(callback: Callback): ParsedFunction | undefined {
  const source = Function.prototype.toString.call(callback);
  if (!parsed.has(source)) {
    if (parsed.size >= 1000) parsed.clear();
    // The text of a method or a getter is valid only inside an object.
    parsed.set(source, parse(`(${source})`) ?? parse(`({${source}})`));
  }
  return parsed.get(source);
}

/**
 * The only properties that a callback can read from one of its arguments, or nothing if that is not certain.
 * Filling in every column is most of a row's cost, so a callback that is called gets only these.
 */
export function propertiesRead(callback: Callback, parameter: number): readonly string[] | undefined {
  const code = parseFunction(callback);
  if (!code || code.seesAll) return undefined;
  return parameter < code.reads.length ? code.reads[parameter] : [];
}

function parse(text: string): ParsedFunction | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, by a verb that cannot wait
  const { parseExpressionAt } = require("acorn") as typeof acorn;
  let node: acorn.AnyNode;
  try {
    node = parseExpressionAt(text, 0, { ecmaVersion: "latest" });
  } catch {
    return undefined;
  }
  if (node.type === "ObjectExpression") node = (node.properties[0] as acorn.Property).value;
  if (node.type !== "ArrowFunctionExpression" && node.type !== "FunctionExpression") return undefined;
  const mentions = mentionsIn(node);
  const seesAll =
    node.params.some(({ type }) => type === "RestElement") ||
    mentions.some(({ name }) => name === "eval" || name === "arguments");
  const reads = node.params.map((parameter) => {
    let names: (string | undefined)[] = [undefined];
    if (parameter.type === "ObjectPattern") {
      names = parameter.properties.map((part) =>
        part.type === "Property" ? fixedKey(part.key, part) : undefined,
      );
    } else if (parameter.type === "Identifier") {
      const uses = mentions.filter(({ name, start }) => name === parameter.name && start !== parameter.start);
      names = uses.map(({ property }) => property);
    }
    return names.includes(undefined) ? undefined : [...new Set(names as string[])];
  });
  return { text, node, reads, seesAll };
}

/** The name in `r.name` or `r["name"]`. */
export function fixedKey(key: acorn.AnyNode, { computed }: { computed: boolean }): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "Literal" && typeof key.value === "string" ? key.value : undefined;
}

/** An identifier, with the fixed property that is taken from it, if one is. */
type Mention = acorn.Identifier & { readonly property?: string };

function mentionsIn(root: acorn.AnyNode): Mention[] {
  const mentions: Mention[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "Identifier") mentions.push(node);
    else if (node.type === "MemberExpression") {
      if (node.object.type !== "Identifier") pending.push(node.object);
      else mentions.push({ ...node.object, property: fixedKey(node.property, node) });
      if (node.computed) pending.push(node.property);
    } else {
      for (const part of Object.values(node).flat()) if (typeof part?.type === "string") pending.push(part);
    }
  }
  return mentions;
}
