import type ts from "typescript";
import { host } from "../../../frame/messages/host.js";
import { commitDeclarations } from "../../analysis/compiler/commit.js";
import { openDraft } from "../../analysis/compiler/draft.js";
import { evolvesAs } from "../../analysis/compiler/evolving.js";
import type { Declared } from "../../analysis/compiler/names.js";
import { declaredNames, isAugmentation } from "../../analysis/compiler/names.js";
import type { Binding } from "../../analysis/compiler/scope.js";
import { hasWrittenType, identifierOf } from "../../analysis/compiler/written-type.js";
import { hasCode } from "../emit/cell.js";
import type { Generated } from "../hook/hook.js";
import { namedDescriptors } from "../hook/register.js";
import { bindingOf } from "./binding.js";
import { declareEvolved } from "./evolved.js";
import type { Prepared } from "./prepare.js";
import type { Workspace } from "./workspace.js";

export interface Conclusion {
  /** The names that the stage has added to the notebook, and the module that declares them. */
  readonly declared: readonly Declared[];
  readonly module?: string;
  readonly generated?: Generated;
}

/**
 * Gives later cells the declarations that a stage reached, however it ended, and then the schemas of its frames.
 * `reached` names the values that it declared; `finished` tells whether it ran to its end.
 */
export function conclude(
  workspace: Workspace,
  prepared: Prepared,
  reached: ReadonlySet<string>,
  finished: boolean,
): Conclusion {
  const { project, scope, hook, ambient, variables } = workspace;
  const { draft, stage, schemas, step } = prepared;
  const { checker } = draft;
  const settled = new Set(stage.settled);
  const declared = draft.statements.flatMap((statement) => {
    const isNew = stage.run.includes(statement) || !prepared.checkedBefore.has(statement);
    const isThere = settled.has(statement) && isNew && (finished || !hasCode(checker, statement));
    return declaredNames(statement).filter(({ name }) => isThere || reached.has(name));
  });
  ambient.addImported(draft.program);
  const bindings: [Declared, Binding][] = [];
  const commit =
    declared.length > 0 || stage.settled.some(isAugmentation)
      ? commitDeclarations(project, draft)
      : undefined;
  if (commit) {
    ambient.addAugmentations(stage.settled, commit.path);
    for (const each of declared.filter((each) => !evolvesAs(each))) {
      const binding = bindingOf(checker, each, commit.module, variables.peek(each.name));
      scope.declare(each.name, binding);
      if (binding.kind !== "type") bindings.push([each, binding]);
      if (schemas.methods.has(each.name)) ambient.methods.set(each.name, commit.module);
    }
  }
  try {
    for (const [descriptor, name] of namedDescriptors(schemas)) hook.schemaTypes.link(descriptor, name);
    for (const [each, binding] of bindings) {
      const isFree = (binding.kind === "const" || binding.kind === "let") && !hasWrittenType(checker, each);
      hook.declared(
        each.name,
        binding,
        checker,
        isFree ? checker.getTypeAtLocation(identifierOf(each)) : undefined,
      );
    }
    declareEvolved(workspace, draft, stage, declared.filter(evolvesAs), finished);
    if (step && reached.has(step.name)) declareStep(workspace, step.name, step.node);
    return { declared, module: commit?.module, generated: hook.update() };
  } catch (error) {
    host.notify(
      `typeframe could not declare this cell's schemas, so its frames keep their types: ${String(error)}`,
    );
    return { declared, module: commit?.module };
  }
}

function declareStep(workspace: Workspace, name: string, node: ts.Expression): void {
  const draft = openDraft(workspace, `const ${name} = ${node.getText()}`);
  const binding: Binding = { module: commitDeclarations(workspace.project, draft).module, kind: "const" };
  const [declared] = declaredNames(draft.statements[0]);
  workspace.scope.declare(name, binding);
  workspace.hook.declared(
    name,
    binding,
    draft.checker,
    draft.checker.getTypeAtLocation(identifierOf(declared)),
  );
}
