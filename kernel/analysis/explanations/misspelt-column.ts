import ts from "typescript";
import { isGroupType, withoutNull } from "../compiler/frame-types.js";
import type { Explanation, Fix } from "./explanation.js";
import { replacementFix } from "./explanation.js";
import { columnNamesOf, columnTypeOf } from "./origins.js";
import { accessText, columnList, isIdentifierName, nearestName } from "./wording.js";

/** Explains a string, or an object's key, that names no column. */
export function noSuchColumn(
  checker: ts.TypeChecker,
  node: ts.StringLiteralLike | ts.Identifier,
  row: ts.Type,
  where = "",
): Explanation {
  const head = `There is no column ${JSON.stringify(node.text)}${where}.`;
  const path = nestedPath(checker, row, node.text.split(".").at(-1) ?? "");
  if (path) {
    const picker = `c => c${path.map(accessText).join("")}`;
    return { node, lines: [`${head} To reach into a group, write ${picker}.`, columnList(row)] };
  }
  const guess = nearestName(node.text, columnNamesOf(row));
  if (guess === undefined) return { node, lines: [head, columnList(row)] };
  const lines = [`${head} Did you mean ${JSON.stringify(guess)}?`, columnList(row)];
  return { node, lines, fixes: [respell(node, guess)] };
}

/** The path of a column of this name inside one of a row's groups. */
export function nestedPath(
  checker: ts.TypeChecker,
  row: ts.Type,
  name: string,
  depth = 3,
): string[] | undefined {
  for (const group of depth > 0 ? columnNamesOf(row).slice(0, 200) : []) {
    const inner = withoutNull(checker, columnTypeOf(checker, row, group) as ts.Type);
    if (!isGroupType(checker, inner)) continue;
    const below = columnNamesOf(inner).includes(name) ? [name] : nestedPath(checker, inner, name, depth - 1);
    if (below) return [group, ...below];
  }
  return undefined;
}

/** The edit that puts another name in a string, a key, a destructuring or a property access. */
export function respell(node: ts.Node, name: string): Fix {
  const { parent } = node;
  const [title, quoted] = [`Change to ${name}`, JSON.stringify(name)];
  if (ts.isStringLiteralLike(node)) return replacementFix(node, quoted, title);
  const key = isIdentifierName(name) ? name : quoted;
  // The variable keeps its name, since other code uses it.
  if (ts.isBindingElement(parent) && !parent.propertyName)
    return replacementFix(node, `${key}: ${node.getText()}`, title);
  if (key === name || !ts.isPropertyAccessExpression(parent)) return replacementFix(node, key, title);
  const start = parent.questionDotToken ? node.getStart() : node.pos - 1;
  return { title, start, end: node.end, text: `[${quoted}]` };
}
