import type { GroupData } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import { exactIndex } from "../../types/lookup.js";
import { synchronous } from "../../engine/rows/synchronous.js";
import { childrenOf, leavesOf, type Located, type Path } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { resolveColumns } from "../../verbs/selectors/resolve.js";
import { frameView, VIEW, type View } from "../table/view.js";
import { requireStyle } from "./colors.js";
import { applyRules, type RuleCallback, type Rule } from "./rules.js";
import { scalesOf } from "./scale.js";
import type { CellStyle, ScaleOptions } from "./types.js";

function leaves(column: Located): Located[] {
  return column.data.type === "group" ? leavesOf(column.data, column.path) : [column];
}

function placeOf(group: GroupData, [name, ...rest]: Path): string {
  const index = exactIndex(group.names, name);
  return rest.length === 0 ? `${index}` : `${index}.${placeOf(group.columns[index] as GroupData, rest)}`;
}

/** A frame with style rules. Their callbacks run when it is displayed, and only for the rows in the output. */
export class Formatted {
  readonly #rules: readonly Rule[];

  constructor(
    readonly frame: AnyFrame,
    rules: readonly Rule[] = [],
  ) {
    this.#rules = rules;
  }

  format(...selection: readonly unknown[]): object {
    const data = dataOf(this.frame);
    const columns = selection.length > 0 ? resolveColumns("format", data, selection) : childrenOf(data);
    const add = (rules: Rule[]): Formatted => new Formatted(this.frame, [...this.#rules, ...rules]);
    const clause = (tests: readonly RuleCallback[]): object => ({
      where: (test: RuleCallback) => clause([...tests, synchronous("format", test)]),
      with(given: CellStyle | RuleCallback): Formatted {
        const fixed = typeof given === "function" ? synchronous("format", given) : requireStyle(given);
        const style: Rule["style"] = (_, cell, row) =>
          typeof fixed === "function" ? fixed(cell, row) : fixed;
        const placesOf = (column: Located): string[] => leaves(column).map(({ path }) => placeOf(data, path));
        return add(columns.map((column) => ({ column, places: placesOf(column), tests, style })));
      },
      scale(options: ScaleOptions = {}): Formatted {
        const targets = columns.flatMap((column) => leaves(column).map((leaf) => ({ column, leaf })));
        const scales = scalesOf(
          targets.map(({ leaf }) => leaf),
          options,
        );
        return add(
          targets.map(({ column, leaf }, i) => ({
            column,
            places: [placeOf(data, leaf.path)],
            tests,
            style: scales[i],
          })),
        );
      },
      [Symbol.for("nodejs.util.inspect.custom")]: () => "[format: finish with .with(style) or .scale()]",
    });
    return clause([]);
  }

  get [VIEW](): View {
    const data = dataOf(this.frame);
    return { ...frameView(data), stylesOf: (rows, places) => applyRules(data, this.#rules, rows, places) };
  }
}
