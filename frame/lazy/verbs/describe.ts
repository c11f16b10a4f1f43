import type { AnyFrame } from "../../handles/types.js";
import { leavesOf } from "../../storage/tree.js";
import { typeLabel } from "../../types/schema.js";
import { toDataFrame } from "../../verbs/make/to-data-frame.js";
import { resolveColumns } from "../../verbs/selectors/resolve.js";
import { prepareStatistic, type StatisticName } from "../../verbs/statistics/catalogue.js";
import { suitsByDefault } from "../../verbs/statistics/suitability.js";
import { leading } from "../callbacks/group-methods.js";
import { requireTerm, schemaOfValue } from "../plan/fields.js";
import type { Plan } from "../plan/plan.js";
import { type Chosen, StandIn } from "../plan/stand-in.js";
import { countWhere, extreme, masked, statisticOf } from "../plan/statistics.js";
import { Summary, ungrouped } from "../plan/summary.js";
import { isNullTerm, like, type Term, termOf } from "../sql/term.js";
import { isNull, isPresent } from "../sql/tests.js";
import type { Verbs } from "./methods.js";
import { fetchRows } from "./statistics.js";

/** The terms for one row of the description. Of equally common values, the least is the `top`. */
function described(summary: Summary, { value, path, data }: Chosen): Record<string, Term | undefined> {
  const { dialect, perGroup } = summary;
  const term = requireTerm(value, path);
  const counts = { count: countWhere(isPresent(term), perGroup), nulls: countWhere(isNull(term), perGroup) };
  if (term.inner || term.isOpaque || isNullTerm(term)) return counts;
  const of = (name: StatisticName, level?: number): Term | undefined => {
    const statistic = prepareStatistic("describe", name, undefined, level);
    return suitsByDefault(statistic.need, data) ? statisticOf(summary, statistic, term, perGroup) : undefined;
  };
  const often = termOf(summary.window(`count(${term.sql})`, [], "", [term]), "int");
  const isTop = leading(summary, [{ term: often, descending: true }, { term }], "TRUE");
  return {
    ...counts,
    unique: of("countDistinct"),
    top: extreme(dialect, "max", masked(term, isTop), perGroup),
    freq: like(often, `COALESCE(max(${often.sql}), 0)`),
    ...{ mean: of("mean"), std: of("std"), min: of("min"), max: of("max") },
    ...{ p25: of("percentile", 25), median: of("percentile", 50), p75: of("percentile", 75) },
  };
}

const FIELDS = [
  "count",
  "unique",
  "nulls",
  "top",
  "freq",
  "mean",
  "std",
  "min",
  "p25",
  "median",
  "p75",
  "max",
];

export const describeVerbs: Verbs<Plan> = {
  describe(plan, ...selection: unknown[]): Promise<AnyFrame> {
    const summary = new Summary(ungrouped({ ...plan, order: [] }));
    const columns = new StandIn("describe", summary.grouped.plan.fields).find((root) =>
      selection.length === 0
        ? leavesOf(root)
        : resolveColumns("describe", root, selection).flatMap((column) =>
            column.data.type === "group" ? leavesOf(column.data, column.path) : [column],
          ),
    );
    const fields = columns.flatMap((column, k) =>
      Object.entries(described(summary, column)).flatMap(([name, value]) =>
        value ? [{ name: `${name}_${k}`, value }] : [],
      ),
    );
    return fetchRows("describe", summary.groups(fields)).then(([found]) => {
      const rows = columns.map(({ name, path, value }, k) => ({
        name,
        path,
        type: typeLabel({ ...schemaOfValue(value), nullable: found[`nulls_${k}`] !== 0 }),
        ...Object.fromEntries(FIELDS.map((field) => [field, found[`${field}_${k}`] ?? null])),
      }));
      return toDataFrame(rows) as unknown as AnyFrame;
    });
  },
};
