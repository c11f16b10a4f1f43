// A row is added for each period between a series' first and last, so that the empty ones are groups too.
import { requireSpan } from "../../time/duration.js";
import { resolveColumn } from "../../verbs/selectors/resolve.js";
import { zoneOption } from "../callbacks/dates.js";
import { lazyGroups } from "../handle.js";
import { mapTerms, requireTerm, structOf, termsOf } from "../plan/fields.js";
import { dialectOf } from "../plan/plan.js";
import { stack } from "../plan/stack.js";
import { StandIn } from "../plan/stand-in.js";
import { type GroupedPlan, Summary } from "../plan/summary.js";
import { isTimeTerm, NULL, type Term, termOf, TRUE } from "../sql/term.js";
import { isPresent } from "../sql/tests.js";
import { periodOf, startOfPeriod } from "../sql/times.js";
import { refusal } from "../sql/untranslatable.js";
import { unnested } from "./explode.js";
import { tableOf } from "./groups.js";
import type { Verbs } from "./methods.js";

const VERB = "resample";

export const resampleVerbs: Verbs<GroupedPlan> = {
  resample(grouped, column: unknown, size: unknown, options?: unknown) {
    const { plan, keys } = grouped;
    const dialect = dialectOf(plan);
    const [{ name, path, value }] = new StandIn(VERB, plan.fields).find((data) => [
      resolveColumn(VERB, data, column),
    ]);
    const time = requireTerm(value, path);
    if (!isTimeTerm(time))
      throw refusal(VERB, `the column ${JSON.stringify(name)} holds no dates`, "Convert it first.");
    if (grouped.isReal)
      throw refusal(VERB, "SQL cannot resample twice", "Aggregate the first periods before it.");
    const [span, zone] = [requireSpan(VERB, size), zoneOption(VERB, options)];
    const period = periodOf(dialect, time, span, zone);
    const series = new Summary({
      ...grouped,
      groupOrder: [],
      plan: { ...plan, where: [...plan.where, isPresent(time)], fields: [{ name, value: period }] },
    });
    const own = (series.grouped.plan.fields[0].value as Term).sql;
    const ends = ["min", "max"].map((end) => ({ name: end, value: termOf(`${end}(${own})`, "bigint") }));
    const bounds = series.groups([...ends, ...series.keyFields()]);
    const [least, most] = termsOf(structOf(bounds.fields));
    const [periods, step] = unnested(
      { ...bounds, where: [`${least.sql} IS NOT NULL`] },
      dialect.range(`${most.sql} - ${least.sql}`),
    );
    const [first, , ...owners] = termsOf(structOf(periods.fields));
    const [keyTerms, ties] = [termsOf(structOf(keys)), plan.order.map(({ term }) => term)];
    const [rows, isReal, number, at, ...lifted] = stack(
      VERB,
      [plan, { ...periods, fields: [] }],
      [
        [TRUE, period, time, ...keyTerms, ...ties],
        [NULL, termOf(`(${first.sql} + ${step.sql})`, "bigint"), NULL, ...owners, ...ties.map(() => NULL)],
      ],
    );
    const start = { ...startOfPeriod(dialect, number, span, zone), nullable: time.nullable };
    const all = tableOf(VERB, [
      ...mapTerms(keys, (term) => lifted[keyTerms.indexOf(term)]),
      { name, value: start },
    ]);
    const order = [
      { term: at },
      ...plan.order.map((key, k) => ({ ...key, term: lifted[keyTerms.length + k] })),
    ];
    const groupOrder = termsOf(structOf(all)).map((term) => ({ term }));
    return lazyGroups.wrap({
      plan: { ...rows, order },
      keys: all,
      keyPaths: [...grouped.keyPaths, path],
      groupOrder,
      isReal,
    });
  },
};
