import { dryRun } from "../../storage/dry-run.js";
import { type Path, withoutColumns } from "../../storage/tree.js";
import { resultSchema } from "../../verbs/basics/result-schema.js";
import { resolveJoinKeys } from "../../verbs/joins/keys.js";
import { booleanOf } from "../callbacks/operand.js";
import { callbackTest } from "../callbacks/row-callback.js";
import { requireLazy } from "../handle.js";
import { type Field, orAbsent, requireTerm, schemaOfFields, structOf, valueAt } from "../plan/fields.js";
import { BREAK, combined, dialectOf, nest, type Plan } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { coalesce, type Term, TRUE } from "../sql/term.js";
import { allOf, keysMatch } from "../sql/tests.js";
import { refusal } from "../sql/untranslatable.js";
import { type Verbs, verbsFor } from "./methods.js";
import { filtered } from "./rows.js";

/** How two frames are matched. `on` gets their columns, each read from a subquery. */
export interface Matching {
  readonly on: (left: readonly Field[], right: readonly Field[]) => string;
  /** The keys, which stand once in the result, in the left's place. */
  readonly leftKeys: readonly Path[];
  readonly rightKeys: readonly Path[];
}

export const termAt = (fields: readonly Field[], path: Path): Term =>
  requireTerm(valueAt(structOf(fields), path), path);

export function byKeys(verb: string, left: Plan, right: Plan, args: readonly unknown[]): Matching {
  const [leftData, rightData] = [left, right].map(({ fields }) => new StandIn(verb, fields).data);
  const keys = dryRun(() => resolveJoinKeys(verb, leftData, rightData, args));
  if (keys.validate) throw refusal(verb, "one query cannot validate the keys");
  const [leftKeys, rightKeys] = [keys.left, keys.right].map((side) => side.map(({ path }) => path));
  const on: Matching["on"] = (a, b) =>
    allOf(
      leftKeys.map((path, k) =>
        keysMatch(dialectOf(left), termAt(a, path), termAt(b, rightKeys[k]), keys.matchNulls),
      ),
    );
  return { on, leftKeys, rightKeys };
}

function byTest(verb: string, left: Plan, test: unknown): Matching {
  const on: Matching["on"] = (a, b) =>
    verb === "crossJoin" ? "TRUE" : callbackTest(verb, dialectOf(left), test, [structOf(a), structOf(b)]).sql;
  return { on, leftKeys: [], rightKeys: [] };
}

/** The left's columns and then the right's, in the left's order. Its names may clash: see `namedAsInMemory`. */
export function joined(
  verb: string,
  kind: string,
  leftPlan: Plan,
  rightPlan: Plan,
  { on, leftKeys, rightKeys }: Matching,
): Plan {
  const [keepsLeft, keepsRight] = [
    ["LEFT", "FULL"],
    ["RIGHT", "FULL"],
  ].map((kinds) => kinds.includes(kind));
  const [left, hasLeft] = nest(leftPlan, { alias: "l", carry: keepsRight ? [TRUE] : [] });
  const [right, hasRight] = nest(rightPlan, { alias: "r", carry: keepsLeft ? [TRUE] : [] });
  const test = on(left.fields, right.fields);
  const from = (reader: string): string =>
    `${left.from(reader + test)}${BREAK}${kind} JOIN ${right.from(reader + test)} ON ${test}`;
  const own = keepsRight ? orAbsent(left.fields, hasLeft) : left.fields;
  const keys = (keepsRight ? leftKeys : []).map((path, k) => {
    const [mine, other] = [termAt(left.fields, path), termAt(right.fields, rightKeys[k])];
    const key = coalesce(dialectOf(left), { ...mine, nullable: true }, other);
    return { path, value: { ...key, nullable: mine.nullable || other.nullable } };
  });
  const standIn = new StandIn(verb, keepsLeft ? orAbsent(right.fields, hasRight) : right.fields);
  const fields = [
    ...new StandIn(verb, own).replaced(keys),
    ...standIn.fieldsOf(withoutColumns(standIn.data, rightKeys)),
  ];
  // As in memory, right rows without a match come last.
  const unmatched = keepsRight ? [{ term: booleanOf(hasLeft.sql), descending: true }] : [];
  const order = left.order.length > 0 ? [...unmatched, ...left.order, ...right.order] : [];
  return { ...combined(verb, [left, right]), from, where: [], fields, order };
}

/** Gives a join's columns the names that the eager verb gives them. That also checks the arguments. */
export function namedAsInMemory(
  verb: string,
  left: Plan,
  right: Plan,
  args: readonly unknown[],
  join: () => Plan,
): Plan {
  const inputs = [left, right].map(({ fields }) => schemaOfFields(fields));
  const columns = resultSchema(inputs, (a, b) => Reflect.apply(Reflect.get(a, verb), a, [b, ...args]));
  const plan = join();
  return {
    ...plan,
    fields: columns.map(({ name, properties }, k) => ({ name, properties, value: plan.fields[k].value })),
  };
}

const VERBS = ["join", "leftJoin", "rightJoin", "fullJoin", "filterJoin", "excludeJoin"];

export const joinVerbs: Verbs<Plan> = verbsFor(
  [...VERBS, ...VERBS.map((verb) => `${verb}With`), "crossJoin"],
  (verb) =>
    (left: Plan, other: unknown, ...args: unknown[]) => {
      const right = requireLazy(verb, other);
      const matching = VERBS.includes(verb) ? byKeys(verb, left, right, args) : byTest(verb, left, args[0]);
      if (!/^(filter|exclude)/.test(verb)) {
        const kind = /^(left|right|full)/.exec(verb)?.[0].toUpperCase() ?? "INNER";
        return namedAsInMemory(verb, left, right, args, () => joined(verb, kind, left, right, matching));
      }
      const [[rows], [others]] = [nest(left), nest(right, { alias: "s" })];
      const test = matching.on(rows.fields, others.fields);
      const exists = `EXISTS (SELECT 1 FROM ${others.from(test)} WHERE ${test})`;
      return filtered(
        { ...rows, ...combined(verb, [left, right]) },
        verb.startsWith("filter") ? exists : `NOT ${exists}`,
      );
    },
);
