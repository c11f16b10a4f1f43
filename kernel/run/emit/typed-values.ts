// Code that makes values agree with their static types, where the library alone cannot.
import ts from "typescript";
import { isPropertyName } from "../../../frame/handles/frame.js";
import type { SchemaCall } from "../../analysis/checks/schema-calls.js";
import { tagText } from "../../analysis/compiler/describe-type.js";
import type { Draft } from "../../analysis/compiler/draft.js";
import { isWritten } from "../../analysis/compiler/references.js";
import type { Place } from "../runtime/promises.js";
import { callRun, withSchema } from "./run-names.js";

const { factory } = ts;

/** The rewritten `call`, given what the kernel knows of the type of `original`. */
export function withType(
  call: ts.CallExpression,
  calls: readonly SchemaCall[],
  original: ts.Node,
): ts.Expression {
  const index = calls.findIndex((each) => each.call === original);
  const guarded = (value: ts.Expression, place: Place): ts.Expression =>
    callRun("promised", value, factory.createNumericLiteral(index), factory.createStringLiteral(place));
  const guards = calls[index]?.guards;
  if (guards !== "operands") return guards ? guarded(call, "result") : withSchema(call, index);
  const method = call.expression as ts.PropertyAccessExpression;
  const receiver = guarded(method.expression, "receiver");
  const callee = factory.updatePropertyAccessExpression(method, receiver, method.name);
  const args = call.arguments.map((each, i) =>
    i === 0 && /join/i.test(method.name.text) && !ts.isSpreadElement(each) ? guarded(each, "other") : each,
  );
  return guarded(factory.updateCallExpression(call, callee, undefined, args), "result");
}

/** Whether a value may be a row with property names. */
export function mayHavePropertyNames({ checker, code }: Draft, node: ts.Node): boolean {
  const isNamed = ({ name, declarations }: ts.Symbol): boolean =>
    isPropertyName(name) || Boolean(declarations?.some((each) => tagText(each, "columnName") !== undefined));
  // A zod schema that names a column in this very cell has not run yet.
  return (
    /\bcolumnName\b/.test(code) ||
    checker.getTypeAtLocation(node).getNonNullableType().getApparentProperties().some(isNamed)
  );
}

/** Whether an object literal spreads something that may be a row with property names. */
export function spreadsNamedRow(draft: Draft, node: ts.Node): node is ts.ObjectLiteralExpression {
  if (!ts.isObjectLiteralExpression(node) || !node.properties.some(ts.isSpreadAssignment)) return false;
  if (node.properties.some(ts.isAccessor) || isWritten(node)) return false;
  return node.properties.some(
    (each) => ts.isSpreadAssignment(each) && mayHavePropertyNames(draft, each.expression),
  );
}

export function asRowSpread({ properties }: ts.ObjectLiteralExpression): ts.Expression {
  return callRun(
    "spread",
    ...properties.map((each) =>
      ts.isSpreadAssignment(each) ? each.expression : factory.createObjectLiteralExpression([each]),
    ),
  );
}
