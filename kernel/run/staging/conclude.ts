import ts from "typescript";
import { host } from "../../../frame/messages/host.js";
import { commitDeclarations } from "../../analysis/compiler/commit.js";
import type { Declared } from "../../analysis/compiler/names.js";
import { declaredNames, isAugmentation } from "../../analysis/compiler/names.js";
import type { Binding } from "../../analysis/compiler/scope.js";
import { hasCode } from "../emit/cell.js";
import type { Workspace } from "./workspace.js";
import { namedDescriptors } from "../hook/register.js";
import type { Generated } from "../hook/hook.js";
import { hasWrittenType, identifierOf } from "../../analysis/checks/retyping.js";
import type { Prepared } from "./prepare.js";

/**
 * Gives later cells the declarations that a stage reached, however it ended, and then the schemas of its frames.
 * `reached` names the values that it declared; `finished` tells whether it ran to its end.
 */
export function conclude(
  workspace: Workspace,
  prepared: Prepared,
  reached: ReadonlySet<string>,
  finished: boolean,
): Generated | undefined {
  const { project, scope, hook, ambient } = workspace;
  const { draft, stage, schemas } = prepared;
  const { checker } = draft;
  const settled = new Set(stage.settled);
  const names = draft.statements.flatMap((statement) => {
    const isThere = settled.has(statement) && (finished || !hasCode(checker, statement));
    return declaredNames(statement).filter(({ name }) => isThere || reached.has(name));
  });
  ambient.addImported(draft.program);
  const bindings: [Declared, Binding][] = [];
  if (names.length > 0 || stage.settled.some(isAugmentation)) {
    const { module, path } = commitDeclarations(project, draft);
    ambient.addAugmentations(stage.settled, path);
    for (const each of names) {
      const binding = {
        module,
        kind: kindOf(checker, each),
        narrows: narrows(checker, each),
        isCallable: typeof workspace.variables.peek(each.name) === "function",
        isLibraryExport: isLibraryExport(each),
      };
      scope.declare(each.name, binding);
      if (binding.kind !== "type") bindings.push([each, binding]);
      if (schemas.methods.has(each.name)) ambient.methods.set(each.name, module);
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
    return hook.update();
  } catch (error) {
    host.notify(
      `typeframe could not declare this cell's schemas, so its frames keep their types: ${String(error)}`,
    );
    return undefined;
  }
}

/** An import that is only a value, or only a type, may share its name with a later declaration of the other. */
function kindOf(checker: ts.TypeChecker, { kind, node }: Declared): Declared["kind"] {
  const name = ts.isImportSpecifier(node) || ts.isImportClause(node) ? node.name : undefined;
  const alias = name && checker.getSymbolAtLocation(name);
  if (!alias) return kind;
  const { flags } = checker.getAliasedSymbol(alias);
  const { Value, Type, Namespace } = ts.SymbolFlags;
  if (flags & Namespace || (flags & Value && flags & Type)) return "both";
  return flags & Type ? "type" : "const";
}

function isLibraryExport({ node }: Declared): boolean {
  if (!ts.isImportSpecifier(node) || node.propertyName) return false;
  return node.parent.parent.parent.moduleSpecifier.getText().slice(1, -1) === "typeframe";
}

/** Whether a check could narrow a constant's type. */
function narrows(checker: ts.TypeChecker, declared: Declared): boolean {
  if (declared.kind !== "const") return false;
  const type = checker.getTypeAtLocation(identifierOf(declared));
  const { Union, Unknown, Any, Object } = ts.TypeFlags;
  return (type.flags & (Union | Unknown | Any | Object)) !== 0 && type.getCallSignatures().length === 0;
}
