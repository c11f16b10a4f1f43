import ts from "typescript";
import { isPropertyName } from "../../../frame/handles/frame.js";
import { tagText } from "../compiler/describe-type.js";
import { quoteCode } from "../explanations/wording.js";
import type { WarningRule } from "./rule.js";

/** Warns of `Object.assign({}, row)` and `structuredClone(row)`, which lose the names that `@columnName` gives. */
export const copiedRow: WarningRule = (node, { checker }) => {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = quoteCode(node.expression);
  if (callee !== "Object.assign" && callee !== "structuredClone") return undefined;
  for (const source of callee === "Object.assign" ? node.arguments.slice(1) : node.arguments.slice(0, 1)) {
    const lost = checker
      .getTypeAtLocation(source)
      .getApparentProperties()
      .find(
        ({ name, declarations }) =>
          isPropertyName(name) || declarations?.some((each) => tagText(each, "columnName") !== undefined),
      );
    if (lost)
      return {
        node,
        message: `${callee} copies a row's cells under their columns' own names, so the copy has no ${lost.name}.\nWrite { ...${quoteCode(source, "row")} }, which keeps it.`,
      };
  }
  return undefined;
};
