import { requireFlag } from "../../messages/arguments.js";
import { splitOptions } from "../../messages/options.js";
import { leavesOf } from "../../storage/tree.js";
import type { TypeSchema } from "../../types/schema.js";
import { resultSchema } from "../../verbs/basics/result-schema.js";
import { schemaOfFields, structOf, termsOf, type Value } from "../plan/fields.js";
import { dialectOf, nest, type Plan } from "../plan/plan.js";
import { storedValue } from "../plan/source.js";
import { StandIn } from "../plan/stand-in.js";
import { type Term, termOf } from "../sql/term.js";
import { refusal } from "../sql/untranslatable.js";
import type { Verbs } from "./methods.js";

/** A row for each item of a list, which is SQL over the plan's terms. Then come the item and the carried terms. */
export function unnested(plan: Plan, list: string, carry: readonly Term[] = []): [Plan, ...Term[]] {
  const [rows, items, ...carried] = nest(plan, { carry: [termOf(list, "list"), ...carry] });
  const { join, item, position } = dialectOf(plan).unnest(items.sql);
  const order = rows.order.length > 0 ? [...rows.order, { term: termOf(position, "bigint") }] : [];
  const from = (reader: string): string => rows.from(reader + join) + join;
  return nest({ ...rows, from, order }, { carry: [termOf(item, "bigint"), ...carried], keep: item });
}

export const explodeVerbs: Verbs<Plan> = {
  explode(plan, ...args: unknown[]) {
    resultSchema([schemaOfFields(plan.fields)], (frame) => frame.explode(...(args as [])));
    const [selection, options] = splitOptions<{ dropEmpty?: boolean }>("explode", args, ["dropEmpty"]);
    const standIn = new StandIn("explode", plan.fields);
    const lists =
      selection.length > 0
        ? standIn.select(selection)
        : standIn.find(leavesOf).filter(({ data }) => "offsets" in data);
    if (lists.length === 0) return plan;
    const [list] = termsOf(structOf(lists));
    if (lists.length > 1 || list.isOpaque || !list.inner)
      throw refusal("explode", "SQL explodes one list or frame column at a time, and no map");
    const dialect = dialectOf(plan);
    const isPadded = !requireFlag("explode", "dropEmpty", options.dropEmpty, true);
    const isBlank = `${list.sql} IS NULL${isPadded ? ` OR ${dialect.listLength(list.sql)} = 0` : ""}`;
    const [rows, item] = unnested(
      plan,
      `CASE WHEN ${isBlank} THEN ${dialect.listOfNull} ELSE ${list.sql} END`,
    );
    const schema =
      list.inner.type === "list"
        ? list.inner.item
        : ({ ...list.inner, type: "group", nullable: false } as TypeSchema);
    const value: Value = storedValue(dialect, item.sql, {
      ...schema,
      nullable: schema.nullable || list.nullable || isPadded,
    });
    return {
      ...rows,
      fields: new StandIn("explode", rows.fields).replaced([{ path: lists[0].path, value }]),
    };
  },
};
