import { clause, requireColumns } from "../columns/clause.js";
import { type CellCallback, computeNotNull } from "../columns/change.js";
import { toText } from "../columns/convert-text.js";
import { requireCount, requireFlag } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { innermost } from "../selectors/narrow.js";
import { wrongType } from "../selectors/type-names.js";
import type { Picked, Selection } from "../typing/selection.js";
import { requireNested } from "./explode.js";
import { type Cutter, cutterOf, matcherOf, piecesOfEntries } from "./pieces.js";
import { intoSteps, type Splitter } from "./split-into.js";
import type { SplitClause, SplitOptions } from "./split-types.js";
import { compacted } from "../../storage/compact.js";

export interface Splitting {
  /**
   * Splits text or lists into columns, rows or lists. Without `by`, text is cut at commas.
   * @example
   * df.split("name").by(",").into("lastName", "firstName");
   */
  split<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): SplitClause<T, Picked<T, S>>;
}

function byCutter(cut: Cutter, most: number = Infinity): Splitter {
  return ({ data, path }, limit) => {
    if (data.type !== "string" && !isTypeless(data)) {
      throw wrongType(
        "split",
        path,
        data,
        "string",
        'Use convert(...).to("string") first, or cut it with .by(cell => [...]).',
      );
    }
    const text = compacted(toText(data));
    return { lists: piecesOfEntries(text, cut, Math.min(limit, most)), text };
  };
}

function byCallback(root: GroupData, callback: CellCallback): Splitter {
  return (column) => {
    const cells = computeNotNull("split", root, column.data, callback);
    return { lists: requireNested("split", { ...column, data: cells }, "The function must give an array.") };
  };
}

function byDefault(column: Located, limit: number): ReturnType<Splitter> {
  if (column.data.type === "string") return byCutter(cutterOf([","], true))(column, limit);
  return { lists: requireNested("split", column, "Say how to cut it, with .by(cell => [...]).") };
}

export const splitting: Implementation<Splitting> = {
  split(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = innermost(requireColumns("split", root, selection));
    const steps = (splitter: Splitter): object => clause("split", intoSteps(root, columns, splitter));
    return clause("split", {
      by(...args: unknown[]): object {
        if (typeof args[0] === "function") return steps(byCallback(root, args[0] as CellCallback));
        const [delimiters, { trim, limit }] = splitOptions<SplitOptions>("split", args, ["trim", "limit"]);
        const cut = cutterOf(
          delimiters.length > 0 ? delimiters : [undefined],
          requireFlag("split", "trim", trim, true),
        );
        return steps(
          byCutter(cut, limit === undefined ? Infinity : requireCount("split", "limit", limit, 1)),
        );
      },
      match: (pattern: unknown) => steps(byCutter(matcherOf(pattern))),
      ...intoSteps(root, columns, byDefault),
    });
  },
};
