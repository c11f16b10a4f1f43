import { namedIn, namesOf, unitedNames } from "../../types/names.js";
import { cast, isNullTerm, like, NULL, type Term, termOf, TRUE, unify } from "../sql/term.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { type Field, structOf, type Value } from "./fields.js";
import { BREAK, combined, dialectOf, type Plan, selectFrom, subquery } from "./plan.js";

/**
 * The rows of several plans, without an order. Columns are matched by name. `carried` has further terms for each plan,
 * which are matched by position and follow the plan in the result.
 */
export function stack(
  verb: string,
  plans: readonly Plan[],
  carried: readonly (readonly Term[])[] = [],
): [Plan, ...Term[]] {
  const shared = combined(verb, plans);
  const dialect = dialectOf(shared);
  const lists = plans.map((): string[] => []);
  const column = (terms: readonly Term[]): Term => {
    const { sqls, kind } = unify(dialect, terms);
    if (isNullTerm(kind)) return { ...kind, sql: cast(dialect, "NULL", "string") };
    const name = `"c${lists[0].length + 1}"`;
    sqls.forEach((sql, k) => lists[k].push(`${sql} AS ${name}`));
    return like(kind, `t.${name}`);
  };
  const merge = (values: readonly Value[]): Value => {
    const structs = values.filter((value) => value.type === "group");
    if (structs.length === 0) return column(values as Term[]);
    if (values.some((value) => value.type !== "group" && !isNullTerm(value)))
      throw new Untranslatable("a column is a group in one frame and not in another");
    const marker = values.map((value) => (value.type === "group" ? (value.marker ?? TRUE) : NULL));
    const fields = namedIn(unitedNames(structs.map((struct) => namesOf(struct.fields)))).map(
      (named): Field => {
        const own = (value: Value): Value =>
          (value.type === "group" && value.fields.find(({ name }) => name === named.name)?.value) || NULL;
        return { ...named, value: merge(values.map(own)) };
      },
    );
    return {
      type: "group",
      fields,
      marker: termOf("", "boolean", ...marker).nullable ? column(marker) : undefined,
    };
  };
  const { fields } = merge(plans.map((plan) => structOf(plan.fields))) as ReturnType<typeof structOf>;
  const extra = (carried[0] ?? []).map((_, k) => column(carried.map((terms) => terms[k])));
  const from = (reader: string): string => {
    const isRead = (_: string, at: number): boolean => reader.includes(`t."c${at + 1}"`);
    const selects = plans.map((plan, k) => selectFrom(plan, lists[k].filter(isRead)));
    return subquery(selects.join(`${BREAK}UNION ALL${BREAK}`), "t");
  };
  return [{ ...shared, from, where: [], fields, order: [] }, ...extra];
}
