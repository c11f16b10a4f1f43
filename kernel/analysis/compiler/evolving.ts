// TypeScript types `let x`, `let x = null` and `const x = []` by what the code after them puts in. It does that only
// within one file, so the kernel carries the type from the end of one cell to the start of the next.
import ts from "typescript";
import type { Declared } from "./names.js";
import { identifiersIn, isTopLevel, isWritten } from "./references.js";
import type { Scope } from "./scope.js";

/** Whether a declaration leaves its type to later assignments, or to later `push` calls. */
export function evolvesAs({ kind, node }: Declared): "value" | "array" | undefined {
  if (!ts.isVariableDeclaration(node) || node.type || !ts.isIdentifier(node.name)) return undefined;
  if (ts.isForInStatement(node.parent.parent) || ts.isForOfStatement(node.parent.parent)) return undefined;
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) return undefined;
  const value = node.initializer;
  if (value && ts.isArrayLiteralExpression(value)) return value.elements.length === 0 ? "array" : undefined;
  return kind === "let" && (!value || ["null", "undefined"].includes(value.getText())) ? "value" : undefined;
}

/** Whether an identifier stands where an evolving variable gets a value: `x = …`, `x.push(…)` or `x[0] = …`. */
export function isFilled(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent))
    return parent.expression === node && ["push", "unshift"].includes(parent.name.text);
  return isWritten(ts.isElementAccessExpression(parent) && parent.expression === node ? parent : node);
}

/** The evolving variables of earlier cells whose types this cell may change. The others keep the type that they have. */
export function evolvingNames(scope: Scope, cell: ts.SourceFile, declared: readonly Declared[]): Set<string> {
  const uses = new Map<string, ts.Identifier[]>();
  for (const node of identifiersIn(cell)) {
    if (scope.values.get(node.text)?.evolves) uses.set(node.text, [...(uses.get(node.text) ?? []), node]);
  }
  for (const { name } of declared) uses.delete(name);
  const evolving = [...uses].filter(([name, nodes]) => {
    const { evolves, generated } = scope.values.get(name) ?? {};
    const writes = nodes.filter(isFilled);
    if (writes.length === 0 || evolves?.isEmpty) return writes.length > 0;
    // In a loop, a frame keeps the columns that the hook found, and the kernel checks each assignment against them.
    if (generated && !writes.every(({ parent }) => ts.isSourceFile(parent.parent.parent))) return false;
    // A function cannot read a variable whose type evolves.
    return nodes.every(isTopLevel);
  });
  return new Set(evolving.map(([name]) => name));
}
