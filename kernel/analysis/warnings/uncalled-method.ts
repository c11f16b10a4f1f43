import { hiddenColumnAt } from "../explanations/hidden-column.js";
import type { WarningRule } from "./rule.js";

/** Warns of `counts.count` and `counts.count.length`, which compile, but give the method and not the column. */
export const uncalledMethod: WarningRule = (node, { checker }) => {
  const hidden = hiddenColumnAt(checker, node);
  return hidden && { node: hidden.node ?? node, message: hidden.lines.join("\n") };
};
