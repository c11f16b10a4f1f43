import { narrowed } from "../columns/change.js";
import { toText } from "../columns/convert-text.js";
import { requireName } from "../../messages/arguments.js";
import { cellsOf } from "../../engine/values/cells.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { take } from "../../storage/take.js";
import { groupOf, leavesOf, type Located, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { resolveColumn } from "../selectors/resolve.js";
import type { OneColumn } from "../typing/put.js";
import type { Selection } from "../typing/selection.js";
import type { Flat, Untyped } from "../typing/shape.js";
import { distinctNames, stack } from "./stack.js";
import { requireValues } from "../../storage/dry-run.js";

interface TransposeOptions<N extends string> {
  /** The name of the first column, which holds the old names. The default is `name`. */
  readonly namesInto?: N;
}

type Transposed<N extends string> = Flat<OneColumn<N, string> & Untyped>;

export interface Transposing {
  /**
   * Turns the rows into columns, named by the values of one column.
   * @example
   * df.transpose("city");
   */
  transpose<T, N extends string = "name">(
    this: HasRows<T>,
    header: Selection<T>,
    options?: TransposeOptions<N>,
  ): DataFrame<Transposed<N>>;
  /**
   * Turns the rows into columns, named `row0`, `row1` and so on. The first column holds the old names.
   * @example
   * df.head(1).transpose();
   */
  transpose<N extends string = "name">(options?: TransposeOptions<N>): DataFrame<Transposed<N>>;
}

/** Each column costs some hundred bytes, and a line in every schema. */
const MAX_COLUMNS = 100_000;

function namesFrom({ data, path }: Located, first: string): string[] {
  const seen = new Set([first]);
  return (cellsOf(toText(data)) as (string | null)[]).map((name, row) => {
    if (name !== null && seen.size < seen.add(name).size) return name;
    const fault = name === null ? "is null" : `would be a second column named ${showValue(name)}`;
    const hint =
      name === first
        ? "Give the first column another name with the option namesInto."
        : "Use a column whose values all differ, or none.";
    throw new TypeframeError("transpose", `row ${row} of ${showPath(path)} ${fault}`, { hint, path, row });
  });
}

export const transposing: Implementation<Transposing> = {
  transpose(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const root = dataOf(this);
    const [selection, { namesInto = "name" }] = splitOptions<TransposeOptions<string>>("transpose", args, [
      "namesInto",
    ]);
    requireValues("transpose", root, "the new columns");
    if (root.length > MAX_COLUMNS) {
      throw new TypeframeError(
        "transpose",
        `the result would have ${root.length.toLocaleString("en")} columns`,
        {
          hint: `It takes at most ${MAX_COLUMNS.toLocaleString("en")} rows. Use head(...) first, or gather(...) instead.`,
        },
      );
    }
    const header = selection.length > 0 ? resolveColumn("transpose", root, selection) : undefined;
    const names = header
      ? namesFrom(header, namesInto)
      : Array.from({ length: root.length }, (_, i) => `row${i}`);
    const old = leavesOf(header ? withoutColumns(root, [header.path]) : root);
    const { cells, order, offsets } = stack(
      "transpose",
      old.map(({ data }) => data),
      root.length,
    );
    const columns = names.map((name, i) => ({
      name,
      data: narrowed("transpose", take(cells, order.subarray(offsets[i], offsets[i + 1]))),
    }));
    const first = {
      name: requireName("transpose", namesInto),
      data: toText(dataFromValues("transpose", distinctNames(old))),
    };
    return wrapFrame(groupOf("transpose", [first, ...columns], old.length));
  },
};
