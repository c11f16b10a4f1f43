import { grow } from "../../analysis/checks/plan.js";
import type { Declarations } from "../../analysis/compiler/draft.js";
import type { Variables } from "../runtime/variables.js";
import { indirectBox } from "../runtime/variables.js";
import type { Dependent } from "./dependent.js";
import { signatureOf } from "./dependent.js";
import { liveNames, outdatedMessage, recheck } from "./recheck.js";

/** Functions of two cells may call each other. Their types are final after this many rounds. */
const mostRounds = 3;

/**
 * Keeps the functions and types of earlier cells true to the names that they use. Those that have a name are checked
 * as soon as one of these changes. Others, such as a listener in an array, are checked when they next read it.
 */
export class Dependents {
  /** Those of each stage that has run. */
  readonly #groups: (readonly Dependent[])[] = [];

  constructor(
    private readonly declarations: Declarations,
    private readonly variables: Variables,
  ) {}

  add(group: readonly Dependent[]): void {
    if (group.length > 0) this.#groups.push(group);
  }

  /** Checks what depends on a changed name. Gives the names that have stopped compiling, each with its cell. */
  refresh(): Map<string, string> {
    const { scope } = this.declarations;
    const all = this.#groups.flat();
    const isLive = (each: Dependent): boolean => liveNames(scope, each).length > 0;
    const sound = all.filter((each) => !each.problem);
    for (let round = 0; round < mostRounds; round++) {
      for (const group of this.#groups) {
        const batch = new Set(group.filter((each) => this.#isDue(each) && isLive(each)));
        if (batch.size === 0) continue;
        const usesBatch = (each: Dependent): boolean =>
          isLive(each) && [...batch].some(({ owns }) => [...owns.keys()].some((name) => each.uses.has(name)));
        grow(batch, group, usesBatch, () => {});
        this.#check(group.filter((each) => batch.has(each)));
      }
    }
    scope.readers.clear();
    for (const dependent of all) {
      if (this.#isDue(dependent)) this.#relink(dependent);
      const names = liveNames(scope, dependent);
      for (const name of dependent.uses.keys())
        scope.readers.set(name, [...(scope.readers.get(name) ?? []), ...names]);
    }
    const broken = sound.filter(({ problem }) => problem);
    return new Map(
      broken.flatMap((each) => liveNames(scope, each).map((name) => [name, each.label] as const)),
    );
  }

  #isDue({ seen }: Dependent): boolean {
    return [...seen].some(([name, then]) => signatureOf(this.declarations.scope, name) !== then);
  }

  #check(batch: readonly Dependent[]): void {
    recheck(this.declarations, this.variables, batch);
    for (const dependent of batch) {
      for (const name of dependent.uses.keys()) {
        const signature = signatureOf(this.declarations.scope, name);
        dependent.seen.set(name, signature);
        if (!dependent.problem) dependent.uses.set(name, signature);
      }
      this.#relink(dependent);
    }
  }

  /** Lets a dependent's functions read a changed variable only once they have passed the check with it. */
  #relink(dependent: Dependent): void {
    const { scope, project } = this.declarations;
    for (const [name, swap] of dependent.links) {
      const box = this.variables.box(name);
      const checked = (): typeof box => {
        if (this.#isDue(dependent)) project.uninterrupted(() => this.#check([dependent]));
        const [subject = "This function"] = dependent.owns.keys();
        if (dependent.problem) throw new TypeError(outdatedMessage(subject, dependent));
        return box;
      };
      const then = dependent.uses.get(name);
      swap(then === undefined || then === signatureOf(scope, name) ? box : indirectBox(name, checked));
    }
  }
}
