import ts from "typescript";
import { TypeframeError } from "../../../frame/messages/error.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import { NOTEBOOK } from "../../../frame/schemas/registry.js";
import { describeRowType } from "../compiler/describe-type.js";
import { errorAt } from "../compiler/diagnostics.js";
import { originalOf } from "../compiler/local-files.js";
import type { Project } from "../compiler/project.js";
import { typedSchemaCall } from "../compiler/schema-syntax.js";
import { type Promised, promiseOf } from "./promises.js";

/** A call whose type must be there when it runs. */
export type SchemaCall = { readonly call: ts.CallExpression } &
  /** `cast<T>()` and its kin take these values before their own arguments. */
  (
    | { readonly values: readonly [Descriptor, ...unknown[]]; readonly guards?: undefined }
    /** The kernel holds another verb's result, and its frames, to what the type promises. */
    | { readonly values: readonly [Promised]; readonly guards: "result" | "operands" }
  );

/** Finds `cast<T>()`, `convertTo<T>()`, `useSchema<T>()`, and the calls that `promiseOf` knows. A type that is no schema adds to `errors`. */
export function findSchemaCalls(
  project: Project,
  checker: ts.TypeChecker,
  roots: readonly ts.Node[],
  errors: ts.Diagnostic[],
): SchemaCall[] {
  const calls: SchemaCall[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    const found = ts.isCallExpression(node) && typedSchemaCall(checker, node);
    if (!found) {
      const promise = ts.isCallExpression(node) && promiseOf(checker, node);
      if (promise)
        calls.push({
          call: node,
          values: [promise],
          guards: promise.kind === "renaming" ? "operands" : "result",
        });
      return;
    }
    const type = checker.getTypeFromTypeNode(found.node);
    const descriptor = describeOrReport(checker, type, found.verb, found.node, errors);
    if (!descriptor) return;
    if (found.verb !== "useSchema") return void calls.push({ call: node, values: [descriptor] });
    const file = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0].getSourceFile().fileName;
    const origin = file === undefined || project.isInMemory(originalOf(file)) ? NOTEBOOK : originalOf(file);
    calls.push({ call: node, values: [withName(descriptor, found.node), origin] });
  };
  roots.forEach(visit);
  return calls;
}

/** The same for a file that a cell imports. There a generic `cast<T>()` is left as it is in any program. */
export function schemaCallsOf(project: Project, path: string, text: string): SchemaCall[] {
  const program = project.service.getProgram();
  const file = program?.getSourceFile(path);
  return program && file?.text === text
    ? findSchemaCalls(project, program.getTypeChecker(), [file], []).filter(({ guards }) => !guards)
    : [];
}

export function describeOrReport(
  checker: ts.TypeChecker,
  type: ts.Type,
  verb: string,
  place: ts.Node,
  errors: ts.Diagnostic[],
): Descriptor | undefined {
  try {
    return describeRowType(checker, type, verb);
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    errors.push(errorAt(place, error.message));
    return undefined;
  }
}

/** `type Person = z.infer<…>` loses its name in the compiler, but the user wrote one. */
function withName(descriptor: Descriptor, written: ts.TypeNode): Descriptor {
  const [root, ...rest] = descriptor.shapes;
  if (root.name !== undefined || !ts.isTypeReferenceNode(written) || written.typeArguments) return descriptor;
  const name = ts.isIdentifier(written.typeName) ? written.typeName : written.typeName.right;
  return { shapes: [{ ...root, name: name.text }, ...rest] };
}
