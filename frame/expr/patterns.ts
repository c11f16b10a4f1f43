// Parameters and constants: the names that they declare, and destructuring.
import type { AnyNode, Pattern } from "acorn";
import { type Context, giveUp } from "./context.js";
import { canBeMissing } from "./expr-type.js";
import { member } from "./members.js";
import { binary, conditional, constant, letIn } from "./operators.js";
import { fixedKey } from "./parse.js";
import type { Expr } from "./tree.js";

type Binding = readonly [pattern: Pattern, value: (context: Context) => Expr];

/** Whether a statement is made only of `const`, `if` and `return`. A `let` that is never assigned is a `const`. */
export function isReadable(node: AnyNode | null | undefined): boolean {
  if (!node || node.type === "ReturnStatement" || node.type === "EmptyStatement") return true;
  if (node.type === "BlockStatement") return node.body.every(isReadable);
  if (node.type === "IfStatement") return isReadable(node.consequent) && isReadable(node.alternate);
  if (node.type !== "VariableDeclaration") return false;
  return (node.kind === "const" || node.kind === "let") && node.declarations.every(({ init }) => init);
}

/** The context at the start of a scope: its names already hide outer ones, but have no values yet. */
export function declaring(context: Context, patterns: readonly Pattern[]): Context {
  const locals = new Map(context.locals);
  for (const name of patterns.flatMap(namesIn)) locals.set(name, undefined);
  return { ...context, locals };
}

function namesIn(node: AnyNode | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  if (node?.type === "ObjectPattern") return node.properties.flatMap(namesIn);
  if (node?.type === "ArrayPattern") return node.elements.flatMap(namesIn);
  if (node?.type === "Property") return namesIn(node.value);
  if (node?.type === "AssignmentPattern") return namesIn(node.left);
  return node?.type === "RestElement" ? namesIn(node.argument) : [];
}

/** Gives each pattern its value in turn, and then reads `body` with their names in scope. */
export function bindAll(
  context: Context,
  bindings: readonly Binding[],
  read: (context: Context, node: AnyNode) => Expr,
  body: (context: Context) => Expr,
): Expr {
  if (bindings.length === 0) return body(context);
  const [[pattern, valueIn], ...others] = bindings;
  const value = valueIn(context);
  const then = (parts: readonly Binding[], next: Context = context): Expr =>
    letIn(value, bindAll(next, [...parts, ...others], read, body));
  if (pattern.type === "Identifier") {
    return then([], { ...context, locals: new Map(context.locals).set(pattern.name, value) });
  }
  if (pattern.type === "AssignmentPattern") {
    if (!value.type.canBeUndefined) return then([[pattern.left, () => value]]);
    const fallback = read(context, pattern.right);
    if (value.kind === "constant") return then([[pattern.left, () => fallback]]);
    return then([
      [pattern.left, () => conditional(binary("===", value, constant(undefined)), fallback, value)],
    ]);
  }
  const part = (inner: Pattern, key: Expr): Binding => [inner, (at) => member(at, inner, value, key)];
  let parts: (Binding | undefined)[] = [undefined];
  if (pattern.type === "ArrayPattern" && value.type.kind === "list") {
    parts = pattern.elements.flatMap((inner, k) => (inner ? [part(inner, constant(k))] : []));
  } else if (pattern.type === "ObjectPattern") {
    parts = pattern.properties.map((each) => {
      const name = each.type === "Property" ? fixedKey(each.key, each) : undefined;
      return each.type === "Property" && name !== undefined ? part(each.value, constant(name)) : undefined;
    });
  }
  // `const {} = null` throws, though it reads nothing.
  const isSupported = !parts.includes(undefined) && (parts.length > 0 || !canBeMissing(value.type));
  return isSupported
    ? then(parts as Binding[])
    : giveUp(context, pattern, "this kind of pattern is not supported");
}
