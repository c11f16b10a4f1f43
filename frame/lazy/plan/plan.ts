// A plan is one SELECT that is still open. Most verbs only change its terms; the others first nest it as a subquery.
import { freeName } from "../../storage/tree.js";
import type { Engine, Relation } from "../engines/engine.js";
import { quoteName } from "../engines/quoting.js";
import { type Dialect } from "../sql/dialect.js";
import { DUCKDB } from "../sql/duckdb.js";
import { POSTGRES } from "../sql/postgres.js";
import { like, type Term } from "../sql/term.js";
import { keyOf } from "../sql/tests.js";
import { TRINO } from "../sql/trino.js";
import { refusal, Untranslatable } from "../sql/untranslatable.js";
import { type Field, mapTerms, schemaOfValue, type Value } from "./fields.js";

export interface OrderKey {
  readonly term: Term;
  readonly descending?: boolean;
  readonly nullsFirst?: boolean;
}

export interface Plan {
  readonly engine: Engine;
  readonly relations: readonly Relation[];
  /** One token for each sample without a seed and each `head` without an order: SQL may pick other rows each time. */
  readonly draws: readonly symbol[];
  /** What follows FROM. It is given the SQL that reads it, and leaves out the columns which that does not name. */
  readonly from: (reader: string) => string;
  readonly where: readonly string[];
  readonly fields: readonly Field[];
  /** Empty if the rows have no order. */
  readonly order: readonly OrderKey[];
}

/** Stands for a line break until the query is complete, so that indenting leaves the line breaks in values alone. */
export const BREAK = "\0";

/** The names of subqueries. In ORDER BY, Trino reads `t.a` as a field of the result's column `t`, if there is one. */
const ALIASES: readonly string[] = ["t", "l", "r"];

export function dialectOf({ engine }: Pick<Plan, "engine">): Dialect {
  return { duckdb: DUCKDB, postgres: POSTGRES, trino: TRINO }[engine.dialect];
}

/** `passedOn` is the SQL that reads columns through a `*` in the list. */
export function selectFrom(
  { from, where }: Pick<Plan, "from" | "where">,
  list: readonly string[],
  tail: string = "",
  passedOn: string = "",
): string {
  const tests = where.filter((test) => test !== "TRUE").join(`${BREAK}  AND `);
  return `SELECT ${list.join(", ") || "1"}${BREAK}FROM ${from([...list, tests, tail].join() + passedOn)}${tests && `${BREAK}WHERE ${tests}`}${tail && BREAK + tail}`;
}

export function subquery(select: string, alias: string): string {
  return `(${(BREAK + select).replaceAll(BREAK, `${BREAK}  `)}${BREAK}) AS ${alias}`;
}

export function orderBy(dialect: Dialect, order: readonly OrderKey[]): string {
  const keys = order.map(
    ({ term, descending, nullsFirst }) =>
      keyOf(dialect, term) +
      (descending ? " DESC" : "") +
      (term.nullable ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : ""),
  );
  return keys.length > 0 ? `ORDER BY ${keys.join(", ")}` : "";
}

export function reversed(order: readonly OrderKey[]): OrderKey[] {
  return order.map(({ term, descending, nullsFirst }) => ({
    term,
    descending: !descending,
    nullsFirst: !nullsFirst,
  }));
}

export function over(
  dialect: Dialect,
  partition: readonly Term[],
  order: readonly OrderKey[] = [],
  frame: string = "",
): string {
  const keys = partition.map((term) => keyOf(dialect, term)).join(", ");
  return ` OVER (${[keys && `PARTITION BY ${keys}`, orderBy(dialect, order), frame].filter(Boolean).join(" ")})`;
}

export function requireOrder(verb: string, { order }: Pick<Plan, "order">): readonly OrderKey[] {
  if (order.length > 0) return order;
  throw refusal(
    verb,
    "it depends on the order of the rows, and a lazy frame has none of its own",
    "Put sortBy(...) before it.",
  );
}

export interface Nesting {
  /** Further terms to bring out. */
  readonly carry?: readonly Term[];
  readonly alias?: string;
  /** What follows WHERE. */
  readonly tail?: string;
  /** SQL that stays though nothing reads it, since it makes rows. */
  readonly keep?: string;
}

/** The same rows and order, read from a subquery, so that each term is a plain column. Then come the carried terms. */
export function nest(plan: Plan, { carry = [], alias = "t", tail, keep }: Nesting = {}): [Plan, ...Term[]] {
  const slots = new Map<string, string>();
  const taken = new Set(ALIASES);
  const lift = (term: Term, name: string = "key"): Term => {
    if (!slots.has(term.sql)) {
      // Names in SQL are plain and short: engines ignore case, and PostgreSQL cuts a name at 63 bytes.
      const stem = name.toLowerCase().replace(/\W+/g, "_").replace(/^_+/, "").slice(0, 40) || "column";
      let slot = stem;
      for (let n = 2; taken.has(slot); n++) slot = `${stem}_${n}`;
      taken.add(slot);
      slots.set(term.sql, quoteName(slot));
    }
    return like(term, `${alias}.${slots.get(term.sql)}`);
  };
  const fields = mapTerms(plan.fields, lift);
  const order = plan.order.map((key) => ({ ...key, term: lift(key.term) }));
  const carried = carry.map((term) => lift(term));
  const from = (reader: string): string => {
    const read = [...slots].filter(([sql, name]) => sql === keep || reader.includes(`${alias}.${name}`));
    return subquery(
      selectFrom(
        plan,
        read.map(([sql, name]) => named(sql, name)),
        tail,
      ),
      alias,
    );
  };
  return [{ ...plan, from, where: [], fields, order }, ...carried];
}

function named(sql: string, name: string): string {
  return /^\w$/.test(sql[0]) && sql.slice(1) === `.${name}` ? sql : `${sql} AS ${name}`;
}

/** What a plan takes over from the plans that it reads. */
export function combined(verb: string, plans: readonly Plan[]): Pick<Plan, "engine" | "relations" | "draws"> {
  const [{ engine }] = plans;
  if (plans.some((plan) => plan.engine !== engine)) {
    const hint = "Bring one to the other's database: await db.upload(await other.collect()).";
    throw refusal(verb, "the frames are on different connections", hint);
  }
  const draws = plans.flatMap((plan) => plan.draws);
  if (new Set(draws).size < draws.length)
    throw refusal(
      verb,
      "it reads a sample or an unsorted head twice, and might get other rows each time",
      "Give sample a seed, put sortBy(...) before head, or collect() first.",
    );
  return { engine, draws, relations: [...new Set(plans.flatMap((plan) => plan.relations))] };
}

function packed(dialect: Dialect, value: Value): string {
  if (value.type !== "group") return value.sql;
  const parts = value.fields.map(({ name, value }) => ({
    name,
    sql: packed(dialect, value),
    schema: schemaOfValue(value),
  }));
  const struct = dialect.struct(parts);
  if (!struct) throw new Untranslatable(`${dialect.title} cannot give a column group: use flatten() first`);
  return value.marker ? `CASE WHEN ${value.marker.sql} IS NOT NULL THEN ${struct} END` : struct;
}

/** The finished query. */
export function printPlan(given: Plan, limit?: number): string {
  const names = new Set(given.fields.map(({ name }) => name.toLowerCase()));
  const clashes = given.order.length > 0 && ALIASES.some((alias) => names.has(alias));
  const plan = clashes ? nest(given, { alias: freeName("result", names) })[0] : given;
  const dialect = dialectOf(plan);
  if (plan.fields.length === 0) throw new Untranslatable("the frame has no columns");
  const list = plan.fields.map(({ name, value }) =>
    named(packed(dialect, value), quoteName(name.replaceAll(BREAK, "") || " ")),
  );
  const tail = [orderBy(dialect, plan.order), limit === undefined ? "" : `LIMIT ${limit}`].join(" ").trim();
  return selectFrom(plan, list, tail).replaceAll(BREAK, "\n");
}
