// Verbs that change cells: update, convert and the fills.
import { requireOneOf } from "../../messages/arguments.js";
import { clause, requireColumns } from "../../verbs/columns/clause.js";
import { innermost } from "../../verbs/selectors/narrow.js";
import { asColumn, callbackTerm, callbackTest } from "../callbacks/row-callback.js";
import { requireTerm, structOf } from "../plan/fields.js";
import { dialectOf, type Plan, requireOrder, reversed } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { extreme, masked } from "../plan/statistics.js";
import { type GroupedPlan, Summary } from "../plan/summary.js";
import type { Dialect } from "../sql/dialect.js";
import { choose, coalesce, isNullTerm, like, literal, type Term, termOf, widen } from "../sql/term.js";
import { allOf, anyOf, isNull, isPresent, negate, testNaN } from "../sql/tests.js";
import { refusal } from "../sql/untranslatable.js";
import { refuseOthers } from "./absent.js";
import { withFields } from "./columns.js";
import { converted } from "./convert.js";
import { rowInGroup } from "./groups.js";
import { stepsOf, type Verbs, verbsFor } from "./methods.js";

/** The plan's columns, with a change to each that is selected. */
function changed(
  verb: string,
  plan: Plan,
  selection: readonly unknown[],
  change: (term: Term) => Term,
): Plan["fields"] {
  const standIn = new StandIn(verb, plan.fields);
  const columns = standIn.find((data) => innermost(requireColumns(verb, data, selection)));
  return standIn.replaced(
    columns.map(({ path, value }) => ({ path, value: change(requireTerm(value, path)) })),
  );
}

function finishedBy(verb: string, steps: Parameters<typeof stepsOf>[1]): object {
  return refuseOthers(clause(verb, stepsOf(verb, steps)), `${verb} on a lazy frame`, [
    "perCol",
    "perRowCol",
    "at",
    "interpolate",
  ]);
}

/** `result` in the type of the column that it replaces, if that is the wider one. */
function keepingType(dialect: Dialect, result: Term, old: Term): Term {
  const isWider = isNullTerm(result)
    ? !old.inner
    : ["int float", "date timestamp"].includes(`${result.type} ${old.type}`);
  return isWider ? termOf(widen(dialect, result, old.type), old.type, result) : result;
}

function cellClause(
  verb: "update" | "convert",
  plan: Plan,
  selection: readonly unknown[],
  tests: readonly unknown[],
): object {
  const [dialect, row] = [dialectOf(plan), structOf(plan.fields)];
  const change = (make: (term: Term) => Term): Plan => withFields(plan, changed(verb, plan, selection, make));
  const set = (given: unknown, skipsNulls: boolean): Plan =>
    change((term) => {
      const cell = skipsNulls ? { ...term, nullable: false } : term;
      const result =
        typeof given === "function"
          ? callbackTerm(verb, dialect, given, [cell, row])
          : asColumn(dialect, literal(dialect, given));
      const own = skipsNulls ? masked(result, isPresent(term)) : result;
      if (tests.length === 0)
        return verb === "update" || isNullTerm(own) ? keepingType(dialect, own, term) : own;
      return choose(
        dialect,
        allOf(tests.map((test) => callbackTest(verb, dialect, test, [term, row]).sql)),
        own,
        term,
      );
    });
  changed(verb, plan, selection, (term) => term);
  return finishedBy(verb, {
    with: (given: unknown) => set(given, false),
    notNull: (callback: unknown) => set(callback, true),
    ...(verb === "update"
      ? { where: (test: unknown) => cellClause(verb, plan, selection, [...tests, test]) }
      : {
          to(type: string, options?: unknown): Plan {
            if (options !== undefined) throw refusal(verb, "SQL converts without options");
            const name = requireOneOf(verb, "a type", String(type).replace(/\?$/, ""), [
              "int",
              "float",
              "bigint",
              "boolean",
              "string",
              "date",
              "timestamp",
            ] as const);
            return change((term) => converted(dialect, term, name, type.endsWith("?")));
          },
        }),
  });
}

export const cellVerbs: Verbs<Plan> = verbsFor(
  ["update", "convert"] as const,
  (verb) =>
    (plan: Plan, ...selection: unknown[]) =>
      cellClause(verb, plan, selection, []),
);

function fillClause(verb: string, grouped: GroupedPlan, selection: readonly unknown[]): object {
  const dialect = dialectOf(grouped.plan);
  const isGap = (term: Term): string =>
    anyOf([verb !== "fillNaNs" && isNull(term), verb !== "fillNulls" && testNaN(dialect, term)]);
  const filled = (term: Term, filler: Term): Term => {
    if (verb === "fillNulls") return coalesce(dialect, term, filler);
    return isGap(term) === "FALSE"
      ? term
      : choose(dialect, isGap(term), filler, verb === "fillNA" ? { ...term, nullable: false } : term);
  };
  const inGroups = (make: (summary: Summary, term: Term) => Term): Plan => {
    const summary = new Summary(grouped);
    const fields = changed(verb, summary.grouped.plan, selection, (term) => make(summary, term));
    return withFields(summary.realRows(), fields);
  };
  // A running count of the values numbers the stretches that each start with one.
  const carry = (isForward: boolean): Plan =>
    inGroups((summary, term) => {
      const order = requireOrder(verb, summary.grouped.plan);
      const value = masked(term, negate(isGap(term)));
      const stretch = summary.window(
        `count(${value.sql})`,
        isForward ? order : reversed(order),
        "ROWS UNBOUNDED PRECEDING",
      );
      const nearest = extreme(dialect, "max", value, (call) =>
        summary.window(call, [], "", [termOf(stretch, "bigint")]),
      );
      return like(
        term,
        `CASE WHEN ${isGap(term)} THEN COALESCE(${nearest.sql}, ${term.sql}) ELSE ${term.sql} END`,
      );
    });
  changed(verb, grouped.plan, selection, (term) => term);
  return finishedBy(verb, {
    with(given: unknown): Plan {
      if (typeof given === "function" && grouped.keys.length > 0)
        return inGroups((summary, term) => filled(term, rowInGroup(verb, summary, given).term()));
      const { plan } = grouped;
      const filler =
        typeof given === "function"
          ? callbackTerm(verb, dialect, given, [structOf(plan.fields)])
          : literal(dialect, given);
      if (grouped.isReal) return inGroups((_, term) => filled(term, filler));
      return withFields(
        plan,
        changed(verb, plan, selection, (term) => filled(term, filler)),
      );
    },
    forward: () => carry(true),
    backward: () => carry(false),
  });
}

export const fillVerbs: Verbs<GroupedPlan> = verbsFor(
  ["fillNulls", "fillNaNs", "fillNA"],
  (verb) =>
    (grouped: GroupedPlan, ...selection: unknown[]) =>
      fillClause(verb, grouped, selection),
);
