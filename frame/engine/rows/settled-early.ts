// `a && b` is quickest with both sides computed, since a branch is often mispredicted. Where `a` is nearly always false,
// a branch is quicker, and the columns of `b` are hardly read. A sample of the rows tells which holds.
import type { Expr, ExprOf } from "../../expr/tree.js";
import type { Inputs } from "./inputs.js";

/** Under this many rows, sampling costs more than it can save. */
const WORTH_SAMPLING = 500_000;
const SAMPLE = 400;
/** A branch pays if at most this share of the rows takes it. */
const RARE = 1 / 20;

/**
 * The links of a chain of `&&` or `||` whose right side few rows reach. `rowsWhere` gives the rows for which a test has
 * the `wanted` outcome.
 */
export function settledEarly(
  tree: Expr,
  inputs: Inputs,
  rowsWhere: (test: Expr, inputs: Inputs, wanted: boolean) => Int32Array | undefined,
): Set<Expr> {
  if (tree.kind !== "logical" || tree.operator === "??" || inputs.count < WORTH_SAMPLING) return new Set();
  const links: ExprOf<"logical">[] = [];
  for (let link: Expr = tree; link.kind === "logical" && link.operator === tree.operator; link = link.left)
    links.unshift(link);
  const rows = Int32Array.from({ length: SAMPLE }, (_, k) => {
    const at = Math.floor((k * inputs.count) / SAMPLE);
    return inputs.rows ? inputs.rows[at] : at;
  });
  const first = links.findIndex(({ left, operator }) => {
    const reaching = rowsWhere(left, { ...inputs, rows, count: SAMPLE }, operator === "&&");
    return reaching !== undefined && reaching.length <= SAMPLE * RARE;
  });
  return new Set(first < 0 ? [] : links.slice(first));
}
