import ts from "typescript";
import { yieldingMethods } from "../../../frame/handles/frame.js";
import { nodesIn } from "../compiler/amendments.js";
import { errorAt } from "../compiler/diagnostics.js";
import type { Draft } from "../compiler/draft.js";
import { frameTypeOf } from "../compiler/frame-types.js";

/** `df.mode("a")`, where the frame has a column "mode". Its type has both the method and the column, and its value only the column. */
export function hiddenMethodErrors({ checker, statements }: Draft): ts.Diagnostic[] {
  return statements.flatMap(nodesIn).flatMap((node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];
    const { expression, name } = node.expression;
    if (!Object.hasOwn(yieldingMethods, name.text)) return [];
    const type = checker.getApparentType(checker.getTypeAtLocation(expression).getNonNullableType());
    const frame = frameTypeOf(checker, type);
    if (frame?.kind !== "frame" || !type.getProperty("getColumnGroup")) return [];
    if (!checker.getApparentType(frame.carried).getProperty(name.text)) return [];
    const [own, other] = [name.text, `${name.text}_`].map((each) => JSON.stringify(each));
    return errorAt(
      name,
      `This frame has a column named ${own}, which hides the method ${name.text}.\nRename the column first: .rename(${own}).into(${other}).${name.text}(…)`,
    );
  });
}
