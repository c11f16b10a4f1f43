import { requireName } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { groupOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame } from "../../handles/types.js";
import type { Cell, Flat, Untyped } from "../typing/shape.js";
import { type CellOfColumnLike, type ColumnLike, dataFromColumnLike } from "./from-column-like.js";

/** Deals the values out to the names in turn, as a union of [name, value] pairs. */
type Deal<Names extends readonly string[], Values, Next = Names, Pairs = never> = Values extends readonly [
  infer Value,
  ...infer Rest,
]
  ? Next extends readonly [infer Name, ...infer Later]
    ? Deal<Names, Rest, Later extends [] ? Names : Later, Pairs | [Name, Value]>
    : Pairs
  : Pairs;

type Columns<Names extends readonly string[], Pairs> = Flat<{
  [Name in Names[number]]: Cell<Pairs extends [Name, infer Value] ? Value : never>;
}>;

/** Past 500 values the compiler would give up, so the frame is untyped. */
type RowOf<Names extends readonly string[], Values extends readonly unknown[]> = string extends Names[number]
  ? Untyped
  : number extends Names["length"] | Values["length"]
    ? Untyped
    : "500" extends keyof Values
      ? Untyped
      : Columns<Names, Deal<Names, Values>>;

type RowOfColumns<C> = string extends keyof C
  ? Untyped
  : Flat<{ -readonly [K in keyof C as K extends string | number ? `${K}` : never]: CellOfColumnLike<C[K]> }>;

// The compiler puts off a call of a generic function that may return a function. Without `& object`, which hides that it
// does, `a.join(dataFrameOf({ … }), "id")` would be checked before the right frame has a type.
type TakesValues<Names extends readonly string[]> = (<Values extends readonly unknown[]>(
  ...values: Values
) => DataFrame<RowOf<Names, Values>>) &
  object;

/**
 * Makes a frame from names and then values, row by row; or from an object of columns.
 * @example
 * dataFrameOf("name", "age")("Alice", 15, "Bob", null);
 * dataFrameOf({ name: ["Alice", "Bob"], age: [15, null] });
 */
export function dataFrameOf<C extends Record<keyof C, ColumnLike> & object>(
  columns: C,
): DataFrame<RowOfColumns<C>>;
export function dataFrameOf<const Names extends readonly string[]>(...names: Names): TakesValues<Names>;
export function dataFrameOf(...args: readonly unknown[]): unknown {
  const [first] = args;
  if (args.length === 1 && typeof first === "object" && first !== null) return fromColumns(first);
  const names = args.map((name) => requireName("dataFrameOf", name));
  return (...values: readonly unknown[]): AnyFrame => fromCells(names, values);
}

function fromCells(names: readonly string[], values: readonly unknown[]): AnyFrame {
  const length = values.length === 0 ? 0 : values.length / names.length;
  if (!Number.isInteger(length)) {
    throw new TypeframeError(
      "dataFrameOf",
      `${values.length} values do not fill rows of ${names.length} columns`,
      {
        hint: "Give one value for each column in each row, with null for a missing one.",
      },
    );
  }
  const columns = names.map((name, k) => {
    const cells = Array.from({ length }, (_, i) => values[i * names.length + k]);
    return { name, data: dataFromValues("dataFrameOf", cells) };
  });
  return wrapFrame(groupOf("dataFrameOf", columns, length));
}

function fromColumns(source: object): AnyFrame {
  if (Symbol.iterator in source) {
    throw new TypeframeError("dataFrameOf", "expected names or an object of columns, but got a list", {
      hint: "For a list of rows use toDataFrame(rows); for a list of names, dataFrameOf(...names).",
    });
  }
  const columns = Object.entries(source).map(([name, cells]) => ({
    name,
    data: dataFromColumnLike("dataFrameOf", name, cells),
  }));
  const length = columns[0]?.data.length ?? 0;
  const odd = columns.find(({ data }) => data.length !== length);
  if (odd) {
    const sizes = [columns[0], odd].map(({ name, data }) => `${JSON.stringify(name)} has ${data.length}`);
    throw new TypeframeError("dataFrameOf", `the columns differ in length: ${sizes.join(" and ")}`, {
      hint: "Fill the shorter one with null.",
      path: [odd.name],
    });
  }
  return wrapFrame(groupOf("dataFrameOf", columns, length));
}
