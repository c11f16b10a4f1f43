// What a call's static type promises and the library cannot see: columns that no value shows, and columns that an
// operand's type hides. The kernel hands these to the running code.
import ts from "typescript";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import { isLibraryCall, linksAfter, partsOfLinks, wordsIn } from "../compiler/chains.js";
import { describeRowType } from "../compiler/describe-type.js";
import { columnsOf, frameTypeOf, isGroupType } from "../compiler/frame-types.js";

/** The columns of a call's result that its operands' types do not account for. */
export interface Promised {
  readonly verb: string;
  /**
   * - `made`: every column comes from values. `computed`: some do.
   * - `stacked`: the rows of several frames are put together.
   * - `renaming`: the verb would give a new column another name if the frame had one of that name.
   * - `removing`: a column goes, and its type may have had a second name, from a schema.
   */
  readonly kind: "made" | "computed" | "stacked" | "renaming" | "removing";
  readonly descriptor: Descriptor;
  /** In a join, the result's names that would change or be taken if the other frame had such a column. */
  readonly notInOther?: readonly string[];
}

const KINDS: readonly [RegExp, Promised["kind"]][] = [
  [/^(toDataFrame|dataFrameOf|aggregate)$/, "made"],
  [/^(add|with|notNull|perRowCol|unfold)$/, "computed"],
  [/^(remove|rename|into|toCamelCase)$/, "removing"],
  [/^concat$/, "stacked"],
  [/^((join|(left|right|full|cross|asof)Join)(With)?|flatten|valueCounts|renameToCamelCase)$/, "renaming"],
];

/** It depends only on the call's text and callee, so a check against other schemas finds the same calls. */
export function promiseOf(checker: ts.TypeChecker, call: ts.CallExpression): Promised | undefined {
  const callee = ts.isCallExpression(call.expression) ? call.expression.expression : call.expression;
  const isMethod = ts.isPropertyAccessExpression(callee);
  const verb = isMethod ? callee.name.text : ts.isIdentifier(callee) ? callee.text : "";
  const kind = KINDS.find(([pattern]) => pattern.test(verb))?.[1];
  if (!kind || (kind !== "made" && !isMethod) || ts.isOptionalChain(call) || !isLibraryCall(checker, call))
    return undefined;
  const rowsOf = (node: ts.Node): ts.Type | undefined => {
    const type = checker.getTypeAtLocation(ts.isSpreadElement(node) ? node.expression : node);
    const frame = frameTypeOf(checker, checker.getApparentType(type.getNumberIndexType() ?? type));
    return frame?.kind === "frame" ? checker.getApparentType(frame.carried) : undefined;
  };
  const rows = rowsOf(call);
  const used = kind === "removing" ? wordsIn(partsOfLinks(linksAfter(call))) : undefined;
  const operands =
    kind === "made" || used || !isMethod
      ? []
      : [callee.expression, ...(kind === "stacked" ? call.arguments : [])].map(rowsOf);
  // With columns named, `valueCounts` drops the others. A generic caller's own type accounts for hidden columns.
  const isMoot =
    (verb === "valueCounts" && call.arguments.length > 0) ||
    (kind === "renaming" && isGenericResult(checker, call));
  if (!rows || isMoot || !isGroupType(checker, rows) || rows.getStringIndexType())
    return { verb, kind, descriptor: { shapes: [{ fields: [] }] } };
  const known = operands.map((each) => new Set(each && columnsOf(each).map(({ name }) => name)));
  const isNew = ({ name }: ts.Symbol): boolean =>
    used?.has(name) ?? (kind === "made" || known.some((names) => !names.has(name)));
  const descriptor = describeRowType(checker, rows, verb, isNew);
  const other = /join/i.test(verb) && call.arguments.length > 0 ? rowsOf(call.arguments[0]) : undefined;
  if (!other) return { verb, kind, descriptor };
  // Without suffixes, the left's columns keep their names.
  const hasSuffixes = call.arguments
    .slice(1)
    .some((each) => checker.getTypeAtLocation(each).getProperty("suffixes"));
  const notInOther = columnsOf(rows)
    .map(({ name }) => name)
    .filter((name) => !other.getProperty(name) && (hasSuffixes || !known[0].has(name)));
  return { verb, kind, descriptor, notInOther };
}

function isGenericResult(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const owner = ts.isReturnStatement(call.parent) ? ts.findAncestor(call, ts.isFunctionLike) : call.parent;
  const rows = frameTypeOf(checker, checker.getApparentType(checker.getTypeAtLocation(call)))?.carried;
  return Boolean(
    owner && ts.isFunctionLike(owner) && !owner.type && rows && rows.flags & ts.TypeFlags.Instantiable,
  );
}
