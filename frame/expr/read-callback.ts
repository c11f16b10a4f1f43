import type { TypeSchema } from "../types/schema.js";
import { ANYTHING, typeOfCell } from "./expr-type.js";
import type { Context, Extension } from "./context.js";
import { type Callback, type ParsedFunction, parseFunction } from "./parse.js";
import { readFunction } from "./read-syntax.js";
import type { Expr } from "./tree.js";
import { variablesOf } from "./variables.js";

/** What a callback is given at one place: a row (a group), a cell, or the row's position. */
export type Parameter = TypeSchema | "index";

const MOST_NODES = 2000;

/**
 * A callback as a typed tree, with the values that its variables have now. It runs none of the user's code.
 * A part that it cannot read is an `unknown` node.
 */
export function readCallback(callback: Callback, parameters: readonly Parameter[]): Expr {
  return readWith(variablesOf, callback, parameters.map(argumentFor));
}

/** `readCallback` for arguments that only an extension of the reader knows. */
export function readExtended(callback: Callback, args: readonly Expr[], extension: Extension): Expr {
  return readWith(variablesOf, callback, args, extension);
}

function argumentFor(given: Parameter, parameter: number): Expr {
  if (given === "index") return { kind: "index", type: { kind: "int" } };
  return { kind: "column", parameter, path: [], canThrow: false, type: typeOfCell(given) };
}

const outlines = new WeakMap<ParsedFunction, Map<string, Expr>>();

/** The tree in which every variable is `unknown`. It needs no inspector, and closures of one text share it. */
export function readOutline(callback: Callback, parameters: readonly Parameter[]): Expr {
  const code = parseFunction(callback);
  const known = (code && outlines.get(code)) ?? new Map<string, Expr>();
  if (code) outlines.set(code, known);
  const key = JSON.stringify(parameters);
  if (!known.has(key)) {
    if (known.size >= 16) known.clear();
    known.set(
      key,
      readWith(() => () => undefined, callback, parameters.map(argumentFor)),
    );
  }
  return known.get(key)!;
}

function readWith(
  lookupFor: typeof variablesOf,
  callback: Callback,
  args: readonly Expr[],
  extension?: Extension,
): Expr {
  const budget = { nodes: MOST_NODES };
  const active = new Set<Callback>();
  const lookups = new Map<Callback, Context["variable"]>();
  const inline: Context["inline"] = (callee, args, present) => {
    const code = parseFunction(callee);
    if (!code) return "it is a built-in or bound function that is not known to be pure";
    if (active.has(callee)) return "it calls itself";
    if (!lookups.has(callee)) lookups.set(callee, lookupFor(callee));
    active.add(callee);
    const context = {
      text: code.text,
      locals: new Map(),
      variable: lookups.get(callee)!,
      present,
      inline,
      budget,
      extension,
    };
    const tree = readFunction(context, code.node, args);
    active.delete(callee);
    return tree;
  };
  const tree = inline(callback, args, new Set());
  return typeof tree === "string"
    ? { kind: "unknown", text: callback.name, reason: tree, type: ANYTHING }
    : tree;
}
