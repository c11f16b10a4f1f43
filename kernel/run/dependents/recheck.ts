import ts from "typescript";
import { findCellSchemas } from "../../analysis/checks/cell-schemas.js";
import { cellErrors } from "../../analysis/checks/check.js";
import { grow } from "../../analysis/checks/plan.js";
import { findSchemaCalls } from "../../analysis/checks/schema-calls.js";
import { commitDeclarations } from "../../analysis/compiler/commit.js";
import { holds } from "../../analysis/compiler/diagnostics.js";
import type { Declarations } from "../../analysis/compiler/draft.js";
import { openAmendedDraft } from "../../analysis/compiler/draft.js";
import type { Binding, Scope } from "../../analysis/compiler/scope.js";
import { declarationOf } from "../../analysis/compiler/scope.js";
import { explainErrors } from "../../analysis/explanations/explain.js";
import { installMethod } from "../hook/frame-methods.js";
import type { Variables } from "../runtime/variables.js";
import type { Dependent } from "./dependent.js";
import { signatureOf } from "./dependent.js";

/** The binding that took each one's place when its value stayed the same. */
const successors = new WeakMap<Binding, Binding>();

function tableOf(scope: Scope, { kind }: Binding): Map<string, Binding> {
  return kind === "type" ? scope.types : scope.values;
}

/** The names that still mean what a dependent declared. */
export function liveNames(scope: Scope, { owns }: Dependent): string[] {
  return [...owns]
    .filter(([name, binding]) => tableOf(scope, binding).get(name) === binding)
    .map(([name]) => name);
}

/**
 * Checks statements of one cell against the notebook as it is. Those that pass get their new types. The others get a
 * `problem`, and their functions are marked as out of date.
 */
export function recheck(declarations: Declarations, variables: Variables, batch: readonly Dependent[]): void {
  const { project, scope, ambient } = declarations;
  let code = "";
  const ranges = batch.map((dependent, i) => {
    const holding = dependent.guards.filter(({ uses }) =>
      [...uses].every(([name, then]) => signatureOf(scope, name) === then),
    );
    code += holding.map(({ text }) => `${text}\n;`).join("");
    const pos = code.length;
    code += `${textOf(scope, dependent, i)}\n;`;
    return { pos, end: code.length };
  });
  const builtIns = batch
    .flatMap((each) => [...each.builtIns])
    .filter(([name]) => scope.values.has(name) || scope.types.has(name));
  const draft = openAmendedDraft(declarations, code, new Map(builtIns));
  const { methods } = findCellSchemas(project, draft, { run: draft.statements, settled: draft.statements });
  const errors = cellErrors(draft, scope);
  const calls = batch.map((dependent, i) => {
    const range = { pos: ranges[i].pos + draft.offset, end: ranges[i].end + draft.offset };
    const statements = draft.statements.filter(
      (each) => range.pos <= each.getStart() && each.end <= range.end,
    );
    const found = findSchemaCalls(project, draft.checker, statements, errors);
    const error = explainErrors(
      declarations,
      draft,
      errors.filter((each) => holds(range, each)),
    ).at(0);
    dependent.problem = error && ts.flattenDiagnosticMessageText(error.messageText, "\n").split("\n")[0];
    return found;
  });
  const failed = new Set(batch.filter(({ problem }) => problem));
  const failedCallee = ({ uses }: Dependent): Dependent | undefined =>
    [...failed].find(({ owns }) => [...owns].some(([name, { isCallable }]) => isCallable && uses.has(name)));
  grow(
    failed,
    batch,
    (each) => failedCallee(each) !== undefined,
    (each) => (each.problem = failedCallee(each)?.problem),
  );

  let module: string | undefined;
  batch.forEach((dependent, i) => {
    if (!dependent.problem)
      dependent.schemas.forEach((values, j) => values.splice(0, 1, calls[i][j]?.values[0] ?? values[0]));
    for (const name of liveNames(scope, dependent)) {
      const old = dependent.owns.get(name) as Binding;
      const binding = dependent.problem
        ? { ...old, outdated: old.isCallable ? outdatedMessage(name, dependent) : undefined }
        : { ...old, outdated: undefined, module: (module ??= commitDeclarations(project, draft).module) };
      successors.set(old, binding);
      dependent.owns.set(name, binding);
      tableOf(scope, binding).set(name, binding);
      if (dependent.problem || !methods.has(name)) continue;
      ambient.methods.set(name, binding.module);
      installMethod(name, variables.peek(name), methods.get(name));
    }
  });
}

export function outdatedMessage(subject: string, { label, problem = "" }: Dependent): string {
  const cause = problem.replace(/^.* is out of date: .*?: /, "");
  return `${subject} is out of date: ${label} does not compile against what has changed since it ran: ${cause}\nFix that cell and run it again.`;
}

/** A dependent's text, in which each value that it took as it ran keeps the type that the value has. */
function textOf(scope: Scope, dependent: Dependent, index: number): string {
  let { text } = dependent;
  const pins = new Map<string, string>();
  for (const { name, start, isShorthand, binding, keepsFunction } of dependent.eager.toReversed()) {
    let last = binding;
    while (keepsFunction && successors.has(last)) last = successors.get(last) as Binding;
    if (last === scope.values.get(name) && !last.outdated) continue;
    const alias = `${name}ǂ${index}ǂ${Number(keepsFunction)}`;
    pins.set(alias, declarationOf(alias, name, last));
    text =
      text.slice(0, start) + (isShorthand ? `${name}: ${alias}` : alias) + text.slice(start + name.length);
  }
  // Whoever kept a function whose name has been declared again goes on using its old type.
  const live = liveNames(scope, dependent);
  const promises = [...dependent.owns]
    .filter(([name, { kind }]) => kind !== "type" && !live.includes(name))
    .map(([name, { module }]) => `${name} satisfies typeof import("${module}").${name};`);
  return `${[...pins.values()].join("")}${text}\n;${promises.join("")}`;
}
