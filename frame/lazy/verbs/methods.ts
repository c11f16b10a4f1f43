import { addMethods } from "../../handles/methods.js";
import { lazyPrototype, lazyGroups, planIn, wrapPlan } from "../handle.js";
import type { Plan } from "../plan/plan.js";
import { type GroupedPlan, ungrouped } from "../plan/summary.js";
import { translating } from "../sql/untranslatable.js";

/** Verbs by name. Each gets its receiver's state first. A plan that it returns becomes a lazy frame. */
export type Verbs<State> = Readonly<Record<string, (state: State, ...args: never[]) => unknown>>;

function published(result: unknown): unknown {
  return typeof result === "object" && result !== null && Object.hasOwn(result, "draws")
    ? wrapPlan(result as Plan)
    : result;
}

/** Methods that run these verbs on the state of their receiver. `verb` names them all in errors, as for the steps of a clause. */
export function methodsOf<State>(
  verbs: Verbs<State>,
  stateOf: (receiver: never) => State,
  verb?: string,
): object {
  const entries = Object.entries(verbs).map(([name, run]) => {
    function method(this: never, ...args: never[]): unknown {
      return translating(verb ?? name, () => published(run(stateOf(this), ...args)));
    }
    return [name, method];
  });
  return Object.fromEntries(entries) as object;
}

/** The steps that finish a verb, such as `with` after `update`. */
export function stepsOf(
  verb: string,
  steps: Readonly<Record<string, (...args: never[]) => unknown>>,
): object {
  const verbs = Object.entries(steps).map(([name, step]) => [
    name,
    (_: unknown, ...args: never[]) => step(...args),
  ]);
  return methodsOf(Object.fromEntries(verbs) as Verbs<unknown>, () => undefined, verb);
}

/** A verb for each name. */
export function verbsFor<N extends string, Verb>(
  names: readonly N[],
  make: (name: N) => Verb,
): Record<string, Verb> {
  return Object.fromEntries(names.map((name) => [name, make(name)]));
}

export function addFrameVerbs(verbs: Verbs<Plan>): void {
  addMethods(lazyPrototype, methodsOf(verbs, planIn));
}

export function addGroupVerbs(verbs: Verbs<GroupedPlan>): void {
  addMethods(lazyGroups.prototype, methodsOf(verbs, lazyGroups.stateOf));
}

/** For verbs that treat a frame as one group. */
export function addSharedVerbs(verbs: Verbs<GroupedPlan>): void {
  addGroupVerbs(verbs);
  addMethods(
    lazyPrototype,
    methodsOf(verbs, (frame) => ungrouped(planIn(frame))),
  );
}
