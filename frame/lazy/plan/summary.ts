import type { Path } from "../../storage/tree.js";
import type { Dialect } from "../sql/dialect.js";
import { like, type Term, termOf } from "../sql/term.js";
import { isPresent, keyOf } from "../sql/tests.js";
import { type Field, mapTerms, structOf, termsOf } from "./fields.js";
import { dialectOf, nest, type OrderKey, over, type Plan, selectFrom, subquery } from "./plan.js";

/** A plan divided into groups. Without keys, it is one group. */
export interface GroupedPlan {
  readonly plan: Plan;
  readonly keys: readonly Field[];
  /** Where the keys are among the columns. */
  readonly keyPaths: readonly Path[];
  /** Groups come in order of their first rows in this order. */
  readonly groupOrder: readonly OrderKey[];
  /** Set if a row was added to each empty group. It is null in those rows. */
  readonly isReal?: Term;
}

export const ungrouped = (plan: Plan): GroupedPlan => ({ plan, keys: [], keyPaths: [], groupOrder: [] });

/** The same groups, with each term a plain column of a subquery. */
export function nestGroups(grouped: GroupedPlan): GroupedPlan {
  const { keys, groupOrder, isReal } = grouped;
  const carry = [
    ...termsOf(structOf(keys)),
    ...groupOrder.map(({ term }) => term),
    ...(isReal ? [isReal] : []),
  ];
  const [plan, ...lifted] = nest(grouped.plan, { carry });
  const lift = (term: Term): Term => lifted[carry.indexOf(term)];
  const order = groupOrder.map((key) => ({ ...key, term: lift(key.term) }));
  return { ...grouped, plan, keys: mapTerms(keys, lift), groupOrder: order, isReal: isReal && lift(isReal) };
}

/** Turns the call of an aggregate function into its value: for the group, or for each of its rows. */
export type Aggregator = (call: string) => string;

/** Collects what one verb computes from groups. Window functions cannot nest, so each is a column of a subquery. */
export class Summary {
  readonly grouped: GroupedPlan;
  readonly dialect: Dialect;
  readonly keyTerms: readonly Term[];
  readonly #windows = new Map<string, { readonly name: string; readonly depth: number }>();

  constructor(grouped: GroupedPlan) {
    this.grouped = nestGroups(grouped);
    this.dialect = dialectOf(grouped.plan);
    this.keyTerms = termsOf(structOf(this.grouped.keys));
  }

  readonly perGroup: Aggregator = (call) => call;
  readonly perRow: Aggregator = (call) => this.window(call);

  /** A window function within the group, or within the rows of it that share the values of `by`. */
  window(
    call: string,
    order: readonly OrderKey[] = [],
    frame: string = "",
    by: readonly Term[] = [],
  ): string {
    return this.column(call + over(this.dialect, [...this.keyTerms, ...by], order, frame));
  }

  /** SQL with a window function in it, as a plain column. */
  column(sql: string): string {
    if (!this.#windows.has(sql)) {
      const used = [...this.#windows.values()].filter(({ name }) => sql.includes(`t.${name}`));
      const depth = Math.max(-1, ...used.map((each) => each.depth)) + 1;
      this.#windows.set(sql, { name: `"_${this.#windows.size + 1}"`, depth });
    }
    return `t.${this.#windows.get(sql)!.name}`;
  }

  /** All the rows, with the columns that were asked for so far in reach. */
  rows(): Plan {
    let { plan } = this.grouped;
    for (let depth = 0; ; depth++) {
      const list = [...this.#windows].flatMap(([sql, each]) =>
        each.depth === depth ? [`${sql} AS ${each.name}`] : [],
      );
      if (list.length === 0) return plan;
      const inner = plan;
      plan = { ...plan, from: (reader) => subquery(selectFrom(inner, ["t.*", ...list], "", reader), "t") };
    }
  }

  /** The test that leaves out the rows which only stand for empty groups. */
  get isReal(): string {
    return this.grouped.isReal ? isPresent(this.grouped.isReal) : "TRUE";
  }

  /** `rows`, without those that only stand for empty groups or that fail a test. */
  realRows(test: string = "TRUE"): Plan {
    return { ...this.rows(), where: [this.isReal, test] };
  }

  /** What sorts the groups, or the rows by their groups. */
  groupOrder(aggregate: Aggregator): readonly OrderKey[] {
    const { groupOrder } = this.grouped;
    if (groupOrder.every(({ term }) => this.keyTerms.some(({ sql }) => sql === term.sql))) return groupOrder;
    if (this.keyTerms.length === 0) return [];
    const position = this.column(`row_number()${over(this.dialect, [], groupOrder)}`);
    return [{ term: termOf(aggregate(`min(${position})`), "bigint") }];
  }

  /** The keys, as they stand among the aggregates of `groups`. */
  keyFields(): Field[] {
    return mapTerms(this.grouped.keys, (term) => this.#grouping(term));
  }

  /** Equal texts are equal in every collation, so text is grouped as it is. */
  #grouping(term: Term): Term {
    const isKey = this.keyTerms.some(({ sql }) => sql === term.sql);
    return isKey && term.type !== "string" ? like(term, keyOf(this.dialect, term)) : term;
  }

  /** One row for each group, with these columns. */
  groups(fields: readonly Field[]): Plan {
    const order = this.groupOrder(this.perGroup).map((key) => ({ ...key, term: this.#grouping(key.term) }));
    const keys = [...new Set(this.keyTerms.map((term) => this.#grouping(term).sql))];
    return nest({ ...this.rows(), fields, order }, { tail: `GROUP BY ${keys.join(", ") || "()"}` })[0];
  }
}
