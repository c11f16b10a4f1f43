// The times of both frames are put in one order, where a running maximum finds each left row's match. An ordinary join
// then fetches it. So no engine compares every pair of rows.
import { requireSignedSpan } from "../../time/duration.js";
import { leading } from "../callbacks/group-methods.js";
import { presentNumber } from "../callbacks/operand.js";
import { requireLazy } from "../handle.js";
import { dialectOf, type Plan, reversed } from "../plan/plan.js";
import { stack } from "../plan/stack.js";
import { masked } from "../plan/statistics.js";
import { Summary, ungrouped } from "../plan/summary.js";
import { asDouble, choose, isTimeTerm, like, literal, NULL, type Term, TRUE } from "../sql/term.js";
import { allOf, anyOf, isNull, isPresent, keysMatch, negate, testNaN } from "../sql/tests.js";
import { addSpan, sqlZone } from "../sql/times.js";
import { refusal } from "../sql/untranslatable.js";
import { byKeys, joined, namedAsInMemory, termAt } from "./joins.js";
import type { Verbs } from "./methods.js";

const VERB = "asofJoin";

interface Options {
  readonly by?: unknown;
  readonly direction?: string;
  readonly tolerance?: string | number;
  readonly zone?: string;
}

function asofJoin(
  left: Plan,
  right: Plan,
  on: unknown,
  { by = [], direction = "backward", tolerance, zone }: Options,
): Plan {
  const dialect = dialectOf(left);
  const times = byKeys(VERB, left, right, [on]);
  const given = [by].flat();
  const keys =
    given.length > 0 ? byKeys(VERB, left, right, given) : { on: () => "TRUE", leftKeys: [], rightKeys: [] };
  const rightPaths = [...times.rightKeys, ...keys.rightKeys];
  const [leftTerms, rightTerms] = [
    [...times.leftKeys, ...keys.leftKeys].map((path) => termAt(left.fields, path)),
    rightPaths.map((path) => termAt(right.fields, path)),
  ];
  const valid = (time: Term): Term => masked(time, negate(testNaN(dialect, time)));
  const leftOrder = left.order.map(({ term }) => term);
  const [both, isLeft, time, ...others] = stack(
    VERB,
    [left, { ...right, fields: [] }],
    [
      [TRUE, valid(leftTerms[0]), ...leftTerms.slice(1), ...leftOrder],
      [NULL, valid(rightTerms[0]), ...rightTerms.slice(1), ...leftOrder.map(() => NULL)],
    ],
  );
  const order = left.order.map((key, k) => ({ ...key, term: others[keys.leftKeys.length + k] }));
  // The two extra columns are found by their place, so their names do not matter.
  const extra = [isLeft, time].map((value) => ({ name: "", value }));
  const partition = others.slice(0, keys.leftKeys.length).map((value) => ({ name: "key", value }));
  const summary = new Summary({
    ...ungrouped({ ...both, fields: [...extra, ...both.fields], order }),
    keys: partition,
  });
  const [side, at, ...fields] = summary.grouped.plan.fields;
  const [own, now] = [side.value as Term, at.value as Term];
  const number = (term: Term): string => asDouble(dialect, presentNumber(dialect, term));
  const nearest = (sign: 1 | -1): Term => {
    const call = `${sign < 0 ? "max" : "min"}(${masked(now, isNull(own)).sql})`;
    const found = like(now, summary.window(call, [{ term: now, descending: sign > 0 }]), true);
    let isNear = "TRUE";
    if (tolerance !== undefined && !isTimeTerm(now))
      isNear = `abs(${number(found)} - ${number(now)}) <= ${literal(dialect, tolerance).sql}`;
    else if (tolerance !== undefined) {
      const limit = addSpan(dialect, now, requireSignedSpan(VERB, tolerance), sqlZone(VERB, zone), sign);
      isNear = `${number(found)} ${sign < 0 ? ">=" : "<="} ${number(limit)}`;
    }
    return masked(found, allOf([isPresent(now), isNear]));
  };
  let match = nearest(direction === "forward" ? 1 : -1);
  if (direction === "nearest") {
    const later = nearest(1);
    match = choose(
      dialect,
      anyOf([isNull(match), `${number(later)} - ${number(now)} < ${number(now)} - ${number(match)}`]),
      later,
      match,
    );
  }
  const rows = summary.realRows(isPresent(own));
  const restored = left.fields.map((field, k) => ({ ...field, value: fields[k].value }));
  // Among right rows of one time, memory takes the last when it looks back and the first when it looks ahead.
  const candidates = new Summary({
    ...ungrouped(right),
    keys: rightTerms.map((value) => ({ name: "key", value })),
  });
  const ties = candidates.grouped.plan.order;
  if (direction === "nearest" && ties.length > 0)
    throw refusal(
      VERB,
      'in SQL, "nearest" cannot choose among equal times by the order of the other frame',
      "Leave out that frame's sortBy.",
    );
  const chosen = candidates.realRows(
    leading(candidates, direction === "forward" ? ties : reversed(ties), "TRUE"),
  );
  const isPair = Object.getPrototypeOf(on) === Object.prototype;
  const plan = joined(
    VERB,
    "LEFT",
    { ...rows, fields: [...restored, { name: "\0match", value: match }] },
    { ...chosen, order: [] },
    {
      on: (a, b) =>
        allOf([
          keys.on(a, b),
          keysMatch(dialect, a.at(-1)!.value as Term, termAt(b, times.rightKeys[0]), false),
        ]),
      leftKeys: [],
      rightKeys: isPair ? keys.rightKeys : rightPaths,
    },
  );
  return { ...plan, fields: plan.fields.toSpliced(restored.length, 1) };
}

export const asofVerbs: Verbs<Plan> = {
  asofJoin(left, other: unknown, on: unknown, options: Options = {}) {
    const right = requireLazy(VERB, other);
    return namedAsInMemory(VERB, left, right, [on, options], () => asofJoin(left, right, on, options));
  },
};
