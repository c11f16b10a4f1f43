import { concatData } from "../../engine/values/concat.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { GroupData } from "../../storage/data.js";
import type { Implementation } from "../../handles/methods.js";
import { isRecord } from "../../engine/values/records.js";
import { rowRange, take } from "../../storage/take.js";
import { leavesOf, type Located, type Path, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { areAlike } from "../../engine/keys/key-types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { childOf } from "../selectors/resolve.js";
import type { Without } from "../typing/edits.js";
import type { Pick } from "../typing/selection.js";
import type { IsGroup, IsUntyped } from "../typing/shape.js";

type Wanted<T> = {
  readonly [K in keyof T]?: IsGroup<T[K]> extends true
    ? Wanted<NonNullable<T[K]>> | Extract<T[K], null>
    : T[K];
} & (IsUntyped<T> extends true ? Record<string, unknown> : unknown);

type PicksOf<W, Parent extends readonly string[] = []> = {
  [K in keyof W & string]: IsGroup<W[K]> extends true ? PicksOf<W[K], [...Parent, K]> : Pick<[...Parent, K]>;
}[keyof W & string];

export interface CrossSectionVerbs {
  /**
   * A cross-section: the rows that have these values, without the columns that hold them.
   * Bare values stand for the first columns, in order.
   * @example
   * df.xs({ city: "London", info: { age: 20 } });
   */
  xs<T, W extends Wanted<T> & object>(
    this: HasRows<T>,
    values: W,
  ): DataFrame<Without<T, Extract<PicksOf<W>, Pick>>>;
  xs(...values: readonly (string | number | bigint | boolean | Date | null)[]): DataFrame;
}

type Condition = readonly [column: Located, value: unknown];

function conditionsOf(group: GroupData, parent: Path, wanted: Record<string, unknown>): Condition[] {
  return Object.entries(wanted).flatMap(([name, value]): Condition[] => {
    const column = childOf("xs", group, parent, name);
    return column.data.type === "group" && isRecord(value)
      ? conditionsOf(column.data, column.path, value)
      : [[column, value]];
  });
}

export const crossSectionVerbs: Implementation<CrossSectionVerbs> = {
  xs(this: AnyFrame, ...values: unknown[]): AnyFrame {
    const data = dataOf(this);
    const leaves = leavesOf(data);
    if (values.length > leaves.length)
      throw new TypeframeError("xs", `got ${values.length} values for ${leaves.length} columns`);
    const conditions =
      values.length === 1 && isRecord(values[0])
        ? conditionsOf(data, [], values[0])
        : values.map((value, k): Condition => [leaves[k], value]);
    // With the wanted values as a row in front, the rows that equal it are group 0.
    const keys = conditions.map(([{ data: column, path }, value]) => {
      const wanted = dataFromValues("xs", [value]);
      if (areAlike(wanted, column)) return concatData([wanted, column]);
      throw new TypeframeError(
        "xs",
        `${showPath(path)} has the type ${column.type}, so it never holds ${showValue(value)}`,
        { path },
      );
    });
    const { ids } = groupRows(keys, data.length + 1);
    const rest = withoutColumns(
      data,
      conditions.map(([{ path }]) => path),
    );
    return wrapFrame(
      take(
        rest,
        rowRange(0, data.length).filter((row) => ids[row + 1] === 0),
      ),
    );
  },
};
