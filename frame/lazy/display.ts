// What a lazy frame shows of itself.
import type { InspectOptions } from "node:util";
import { showPath } from "../messages/error.js";
import { clip, counted } from "../presentation/table/cell-text.js";
import type { View } from "../presentation/table/view.js";
import { schemaOf } from "../storage/schema-of.js";
import { schemaOnly } from "../storage/schema-only.js";
import { rowRange, take } from "../storage/take.js";
import {
  engineOf,
  isLazyFrame,
  lazyColumns,
  lazyColumnsOf,
  lazyGroups,
  lazyPrototype,
  planIn,
  queryOf,
  wrapPlan,
} from "./handle.js";
import { collectData } from "./engines/collect.js";
import { dialectOf } from "./plan/plan.js";
import type { AnyLazyFrame } from "./types.js";

/** A lazy frame, or the one behind a lazy column or grouped lazy frame, with the words that introduce it. */
export interface Shown {
  readonly frame: AnyLazyFrame;
  readonly title: string;
}

export function shownOf(value: unknown): Shown | undefined {
  const shown = (frame: AnyLazyFrame, noun: string, more: string = ""): Shown => ({
    frame,
    title: `Lazy ${noun} on ${dialectOf(planIn(frame)).title}${more}`,
  });
  if (isLazyFrame(value)) return shown(value, "frame");
  if (lazyColumns.is(value)) return shown(wrapPlan(lazyColumns.stateOf(value)), "column");
  if (!lazyGroups.is(value)) return undefined;
  const { plan, keys } = lazyGroups.stateOf(value);
  const by = keys.length > 0 ? ` by ${clip(keys.map(({ name }) => showPath([name])).join(", "), 100)}` : "";
  return shown(wrapPlan(plan), "frame", `, grouped${by}`);
}

/** The prototypes of every kind of value that `shownOf` accepts. */
export const shownPrototypes: readonly object[] = [
  lazyPrototype,
  lazyColumns.prototype,
  lazyGroups.prototype,
];

/** The first rows under the frame's own types. One row more is asked for, to tell whether these are all. */
export async function lazyView({ frame, title }: Shown, rows: number): Promise<View> {
  const found = await collectData(engineOf(frame), await queryOf(frame, rows + 1), { verb: "display" });
  const partial = found.length > rows;
  const data = partial ? take(found, rowRange(0, rows)) : found;
  const declared = lazyColumnsOf(frame);
  // A column with more digits than a number holds arrives as bigints or text.
  const columns = schemaOf(data).map((column, i) =>
    column.type === declared[i].type ? declared[i] : column,
  );
  const size = `${partial ? "the first " : ""}${counted(data.length, "row")} × ${counted(columns.length, "column")}`;
  return { data, unit: "row", size: `${title}: ${size}`, types: schemaOnly(columns), partial };
}

/** `toString` and Node's inspect hook cannot wait for a query, so they give the schema alone. */
export const lazyText: object = {
  toString(this: object): string {
    const { frame, title } = shownOf(this)!;
    return `${title}. To see its rows, display(…) or collect() it.\n${frame.schema().toString()}`;
  },
  [Symbol.for("nodejs.util.inspect.custom")](
    this: object,
    depth: number | null,
    options: InspectOptions,
  ): string {
    const { frame, title } = shownOf(this)!;
    return depth === options.depth
      ? String(this)
      : `[${title}: ${counted(lazyColumnsOf(frame).length, "column")}]`;
  },
};
