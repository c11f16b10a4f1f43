import ts from "typescript";
import { showPath } from "../../../frame/messages/error.js";
import { isLibraryCall } from "../compiler/chains.js";
import { frameTypeOf } from "../compiler/frame-types.js";
import type { Explainer, Fix, Mistake } from "./explanation.js";
import { replacementFix } from "./explanation.js";
import { accessedName, columnTypeOf, frameBehind, isAccess, originsOf, verbOf } from "./origins.js";
import { valueAt } from "./schema-mismatch.js";
import { accessText, kindOfValue, quoteCode } from "./wording.js";

const possiblyNull = new Set([2531, 2533, 2538, 18047, 18049]);
const notAssignable = new Set([2322, 2345, 2769]);
/** The methods that hand on a frame's cells as they are. */
const keepsCells = new Set(["get", "toArray", "toObjects", "distinct", "filter"]);
const defaults = new Map([
  ["numbers", "0"],
  ["text", '""'],
  ["booleans", "false"],
  ["lists", "[]"],
]);

/** `r.age + 1`, `Math.round(r.age)` and `df.age.mean() * 2`, where the value may be null. */
export const possibleNull: Explainer = (mistake) => {
  const { checker } = mistake;
  const node = nullableAt(mistake);
  const frame = node && frameBehind(checker, node);
  if (!node || !frame || frame.node === node) return undefined;
  const type = checker.getTypeAtLocation(node);
  const isBig = checker.getNonNullableType(type).flags & ts.TypeFlags.BigIntLike;
  const value = isBig ? "0n" : defaults.get(kindOfValue(checker, type).many);
  const [code, head] = [quoteCode(node, "value"), `'${quoteCode(node, "This value")}' is possibly 'null'`];
  const fallback = `(${code} ?? ${value ?? "…"})`;
  const fixes = value
    ? [replacementFix(node, `(${node.getText()} ?? ${value})`, `Use ${value} for null`)]
    : [];
  const origins = originsOf(checker, node);
  const inner = origins.slice(0, origins.indexOf(frame.node));
  const call = inner.find(
    (each): each is ts.CallExpression => ts.isCallExpression(each) && !keepsCells.has(verbOf(each)),
  );
  const changed =
    call && /^(update|convert)$/.test(verbOf(call)) && call.arguments.length === 1
      ? call.arguments[0]
      : undefined;
  const steps = call ? inner.slice(0, inner.indexOf(call)) : inner;
  const isOwn = !call || (isLibraryCall(checker, call) && verbOf(call) !== "map");
  if (!isOwn) return undefined;
  const read = pathOf(steps, (name) => columnTypeOf(checker, frame.row, name) !== undefined);
  const path = read.length === 0 && changed && ts.isStringLiteralLike(changed) ? [changed.text] : read;
  if (path.length === 0) {
    if (!call || steps.some(isAccess)) return undefined;
    const advice = value ? `Give a default, ${fallback}` : `Write ?. after it, test it first`;
    const cause = `${verbOf(call)} gives null where it finds no value, as in an empty frame`;
    return {
      node,
      fixes,
      lines: [`${head}: ${cause}.`, `${advice}, or write ${code}! if you know that there is one.`],
    };
  }
  const picker = path.length > 1 ? `c => c${path.map(accessText).join("")}` : JSON.stringify(path[0]);
  const lines = [
    `${head}: ${nullsIn(mistake, origins, path)}.`,
    `Drop those rows first:  .dropNulls(${picker})`,
    `or fill them first:     .fillNulls(${picker}).with(${value ?? "…"})`,
    `or give a default here: ${fallback}`,
  ];
  return { node, lines, fixes: [...fixes, ...dropFirst(mistake, origins, picker)] };
};

/** The expression at an error that would be right if it could not be null. */
function nullableAt({ checker, code, node, stock }: Mistake): ts.Node | undefined {
  if (possiblyNull.has(code)) return code !== 2538 || stock.includes("'null'") ? node : undefined;
  const value = notAssignable.has(code) ? valueAt(node) : undefined;
  const type = value && checker.getTypeAtLocation(value);
  if (!value || !type?.isUnion() || !type.types.some(({ flags }) => flags & ts.TypeFlags.Null))
    return undefined;
  const wanted = checker.getContextualType(value);
  const fits = wanted && checker.isTypeAssignableTo(checker.getNonNullableType(type), wanted);
  return fits || (code === 2769 && stock.includes("Type 'null' is not assignable")) ? value : undefined;
}

/** The column that a cell is read from. `steps` lead from the cell back to its frame. */
function pathOf(steps: readonly ts.Node[], isColumn: (name: string) => boolean): string[] {
  const path = steps.flatMap((step) => {
    if (ts.isBindingElement(step))
      return (step.propertyName ?? step.name).getText().replace(/^["']|["']$/g, "");
    const isVerb = ts.isCallExpression(step.parent) && step.parent.expression === step;
    return (isAccess(step) && !isVerb ? accessedName(step) : undefined) ?? [];
  });
  path.reverse();
  return path.length > 0 && isColumn(path[0]) ? path : [];
}

function nullsIn(
  { scope, checker, draft }: Mistake,
  origins: readonly ts.Node[],
  path: readonly string[],
): string {
  const column = showPath(path);
  const variable = origins.at(-1) as ts.Node;
  // A name that this cell declares, such as a parameter, is not the notebook's variable.
  const isOwn = checker
    .getSymbolAtLocation(variable)
    ?.declarations?.some((each) => each.getSourceFile() === draft.file && each.getStart() >= draft.offset);
  const counts = ts.isIdentifier(variable) && !isOwn ? scope.nullCounts.get(variable.text) : undefined;
  const nulls = counts?.columns.find(([name]) => name === column)?.[1];
  if (!counts || nulls === undefined) return `the column ${column} may hold nulls`;
  const counted = (count: number, noun: string): string =>
    `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
  return `the column ${column} has ${counted(nulls, "null")} in the ${counted(counts.rows, "row")} of ${variable.getText()}`;
}

/** Puts `dropNulls` after the frame that gives the rows. */
function dropFirst({ checker }: Mistake, origins: readonly ts.Node[], picker: string): Fix[] {
  const frame = origins.find(
    (node) => frameTypeOf(checker, checker.getTypeAtLocation(node))?.kind === "frame",
  );
  if (!frame || !ts.isLeftHandSideExpression(frame)) return [];
  return [
    { title: "Drop the rows with a null", start: frame.end, end: frame.end, text: `.dropNulls(${picker})` },
  ];
}
