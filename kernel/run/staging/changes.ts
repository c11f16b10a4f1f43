import { tabularOf } from "../../../extension/declarations/variable-type.js";
import type ts from "typescript";
import { positionOf } from "../../analysis/compiler/draft.js";
import type { Declared } from "../../analysis/compiler/names.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import type { Dependent, Meanings } from "../dependents/dependent.js";
import { describeDependent, unitsOf } from "../dependents/dependent.js";
import type { Conclusion } from "./conclude.js";
import type { Prepared, StagedCell } from "./prepare.js";
import type { Workspace } from "./workspace.js";

/** A copy of what the notebook's names mean. */
export function meaningsOf({ scope }: Workspace): Meanings {
  return { values: new Map(scope.values), types: new Map(scope.types), ambient: new Map(scope.ambient) };
}

/**
 * Finds the dependents among some statements of a stage that has run. `before` is what names meant when the stage was
 * checked, and is brought up to date with those that the stage itself has declared.
 */
export function dependentsOf(
  workspace: Workspace,
  cell: StagedCell,
  { draft }: Prepared,
  statements: readonly ts.Statement[],
  before: Meanings,
  module: string | undefined,
): Dependent[] {
  for (const { name } of draft.statements.flatMap(declaredNames)) {
    for (const table of ["values", "types"] as const) {
      const binding = workspace.scope[table].get(name);
      if (binding) before[table].set(name, binding);
    }
  }
  return unitsOf(statements).flatMap((unit) => {
    const found = describeDependent(workspace, draft, unit, before, module);
    const position = positionOf(draft, unit[unit.length - 1]);
    const links = cell.state.links.get(position) ?? new Map();
    return found
      ? { ...found, label: cell.source.label, links, schemas: cell.schemas.get(position) ?? [] }
      : [];
  });
}

/**
 * Checks again what depends on the names that a stage has changed, and prints one line for each changed schema.
 * `coming` are the names that the rest of the cell will declare.
 */
export function reportChanges(
  { drift, dependents, variables }: Workspace,
  { declared }: Conclusion,
  coming: readonly Declared[],
): void {
  const values = declared.filter(({ kind }) => kind !== "type");
  const lines = values.flatMap(({ name }) => drift.note(name, tabularOf(variables.peek(name))) ?? []);
  const broken = [...dependents.refresh()].filter(([name]) => !coming.some((each) => each.name === name));
  if (broken.length > 0) {
    const list = broken.map(([name, label]) => `${name} (${label})`).join(", ");
    const advice = `Out of date until fixed and run again: ${list}`;
    lines.push([lines.pop(), advice].filter(Boolean).join(". "));
  }
  for (const line of lines) process.stdout.write(`${line}\n`);
}
