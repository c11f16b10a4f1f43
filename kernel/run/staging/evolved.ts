import ts from "typescript";
import type { Stage } from "../../analysis/checks/plan.js";
import { isHoisted, mayNarrow, without } from "../../analysis/checks/plan.js";
import { commitDeclarations } from "../../analysis/compiler/commit.js";
import type { Draft } from "../../analysis/compiler/draft.js";
import { openDraft } from "../../analysis/compiler/draft.js";
import { evolvesAs, isFilled } from "../../analysis/compiler/evolving.js";
import type { Declared } from "../../analysis/compiler/names.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import { identifiersIn, isTopLevel, refersToTopLevel } from "../../analysis/compiler/references.js";
import type { Binding } from "../../analysis/compiler/scope.js";
import type { Workspace } from "./workspace.js";

const { TypeFlags } = ts;

/** The places where some statements put a value into a top-level variable. */
export function fillings(draft: Draft, statements: readonly ts.Statement[]): ts.Identifier[] {
  return statements.flatMap(identifiersIn).filter((each) => isFilled(each) && refersToTopLevel(draft, each));
}

/**
 * Declares each evolving variable, such as `const frames = []`, with the type that it has at the end of a stage.
 * `declared` are the stage's own. A declaration file would call them all `any`.
 */
export function declareEvolved(
  workspace: Workspace,
  draft: Draft,
  stage: Stage,
  declared: readonly Declared[],
  finished: boolean,
): void {
  const { project, scope, hook } = workspace;
  const filled = fillings(draft, stage.run);
  const variables = [
    ...declared.map((each) => ({ name: each.name, kind: each.kind, as: evolvesAs(each) })),
    ...[...draft.evolving]
      .filter((name) => filled.some(({ text }) => text === name))
      .map((name) => ({
        name,
        kind: (scope.values.get(name) as Binding).kind,
        as: scope.values.get(name)?.evolves?.as,
      })),
  ];
  if (variables.length === 0) return;
  const names = new Set(variables.map(({ name }) => name));
  const matters = (statement: ts.Statement): boolean =>
    (stage.run.includes(statement) || stage.settled.includes(statement)) &&
    !isHoisted(statement) &&
    !ts.isThrowStatement(statement) &&
    (declaredNames(statement).some(({ name }) => names.has(name)) ||
      filled.some((each) => names.has(each.text) && statement.pos <= each.pos && each.end <= statement.end) ||
      (mayNarrow(statement) && !ts.isExpressionStatement(statement)));
  const code = without(
    draft,
    draft.statements.filter((each) => !matters(each)),
  );
  const end = openDraft(
    workspace,
    `${code}\n;${variables.map(({ name }) => `const ǂ${name} = ${name};`).join("")}`,
  );
  const { module } = commitDeclarations(project, end);
  const probes = end.statements.slice(-variables.length) as ts.VariableStatement[];
  variables.forEach(({ name, kind, as = "value" }, i) => {
    const writes = filled.filter(({ text }) => text === name);
    const found = end.checker.getTypeAtLocation(probes[i].declarationList.declarations[0].name);
    // The compiler follows neither what a function puts in, nor a cell that stopped half way.
    const isKnown = writes.every(isTopLevel) && (finished || as === "array" || writes.length === 0);
    const isEmpty =
      as === "array" ? writes.length === 0 : (found.flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0;
    const suffix = as === "array" ? "[]" : "";
    const text = !isKnown
      ? `unknown${suffix}`
      : isEmpty && suffix
        ? "never[]"
        : `typeof import("${module}").ǂ${name}`;
    const file = `${module.slice(2)}_${i}`;
    project.write(`${file}.d.ts`, `export declare let ${name}: ${text};`);
    const binding: Binding = {
      module: `./${file}`,
      kind,
      narrows: true,
      evolves: { as, isEmpty: isEmpty && isKnown },
    };
    scope.declare(name, binding);
    hook.declared(name, binding, end.checker, isKnown || suffix ? found : end.checker.getUnknownType());
  });
}
