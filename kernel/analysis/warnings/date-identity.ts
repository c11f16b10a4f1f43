import ts from "typescript";
import { quoteCode } from "../explanations/wording.js";
import { isDateObjectType } from "./date-type.js";
import type { WarningRule } from "./rule.js";

const equality = /^[=!]==?$/;
const searches = new Set(["includes", "indexOf", "lastIndexOf"]);
const keyed = new Set(["has", "get", "set", "add", "delete"]);
const collections = /^(Readonly|Weak)?(Set|Map)$/;
const cause = "compares Date objects, not their times, so two dates of the same time do not match.";

/** Warns wherever JavaScript compares dates as objects: `===`, `switch`, `includes`, and the keys of a `Set` or a `Map`. */
export const dateIdentity: WarningRule = (node, { checker }) => {
  const isDate = (each: ts.Node | undefined): boolean =>
    each !== undefined && isDateObjectType(checker.getTypeAtLocation(each));
  const warn = (subject: string, advice: string, at = node): { node: ts.Node; message: string } => ({
    node: at,
    message: `${subject} ${cause}\n${advice}`,
  });
  if (ts.isBinaryExpression(node)) {
    const { left, right } = node;
    const operator = ts.tokenToString(node.operatorToken.kind) ?? "";
    if (!equality.test(operator) || !isDate(right) || !isDate(left)) return undefined;
    return warn(
      operator,
      `Write ${operator.startsWith("!") ? "!" : ""}dt.same(${quoteCode(left, "a")}, ${quoteCode(right, "b")}).`,
    );
  }
  if (ts.isSwitchStatement(node))
    return isDate(node.expression)
      ? warn("switch", "Test each case with dt.same(a, b).", node.expression)
      : undefined;
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const [first, second] = node.arguments ?? [];
  if (!first) return undefined;
  const callee = node.expression;
  const keyedByDate = (type: ts.Type): string | undefined => {
    const kind = collections.exec(type.getSymbol()?.name ?? "")?.[2];
    return kind && isDateObjectType(checker.getTypeArguments(type as ts.TypeReference)[0]) ? kind : undefined;
  };
  const makes = ts.isPropertyAccessExpression(callee)
    ? callee.name.text === "groupBy" && callee.expression.getText() === "Map"
    : ts.isNewExpression(node) && collections.test(callee.getText());
  const made = makes && keyedByDate(checker.getTypeAtLocation(node));
  if (made)
    return warn(
      `A ${made}`,
      "Use each date's getTime() as the key. On a frame, distinct and groupBy compare times.",
    );
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const method = callee.name.text;
  const isObjectIs = method === "is" && callee.expression.getText() === "Object";
  if (!(isObjectIs || searches.has(method) || keyed.has(method)) || !isDate(first)) return undefined;
  const date = quoteCode(first, "date");
  if (isObjectIs)
    return isDate(second)
      ? warn("Object.is", `Write dt.same(${date}, ${quoteCode(second, "b")}).`)
      : undefined;
  const owner = checker.getNonNullableType(checker.getTypeAtLocation(callee.expression));
  const kind = keyedByDate(owner);
  if (kind)
    return warn(`A ${kind}`, `Use ${date}.getTime() as the key, here and where the ${kind} is filled.`);
  if (!searches.has(method) || !checker.isArrayLikeType(owner)) return undefined;
  const search = method === "includes" ? "some" : method === "indexOf" ? "findIndex" : "findLastIndex";
  return warn(
    method,
    `Write ${quoteCode(callee.expression, "dates")}.${search}(each => dt.same(each, ${date})).`,
  );
};
