import ts from "typescript";
import { tagText } from "./describe-type.js";
import { frameTypeOf } from "./frame-types.js";
import { isInLibrary } from "./resolver.js";

export type SchemaDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;
export type ExtensionDeclaration = ts.FunctionDeclaration & { readonly name: ts.Identifier };

export function isTypeDeclaration(node: ts.Node): node is SchemaDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** An interface or type alias under a `@dataSchema` tag. */
export function isDataSchema(node: ts.Node): node is SchemaDeclaration {
  return isTypeDeclaration(node) && tagText(node, "dataSchema") !== undefined;
}

/** A function with a `this` parameter. It is a frame method if `receiverOf` finds a frame there. */
export function hasReceiver(node: ts.Node): node is ExtensionDeclaration {
  if (!ts.isFunctionDeclaration(node) || !node.name) return false;
  const first = node.parameters.at(0);
  return first?.type !== undefined && ts.isIdentifier(first.name) && first.name.text === "this";
}

/** Whether `this` is spelt `DataFrame<…>`. The compiler can match a method to frames only by that name. */
export function hasPlainReceiver({ parameters: [{ type }] }: ExtensionDeclaration): boolean {
  return (
    type !== undefined && ts.isTypeReferenceNode(type) && /(^|\.)DataFrame$/.test(type.typeName.getText())
  );
}

/** The row type of the frames that a function is a method of. */
export function receiverOf(checker: ts.TypeChecker, node: ExtensionDeclaration): ts.Type | undefined {
  const frame = frameTypeOf(checker, checker.getTypeFromTypeNode(node.parameters[0].type as ts.TypeNode));
  return frame?.kind === "frame" ? frame.carried : undefined;
}

const verbs = ["cast", "convertTo", "useSchema"] as const;
export type SchemaVerb = (typeof verbs)[number];

/** Which of typeframe's schema functions a call calls, under whatever name. */
export function schemaVerbOf(checker: ts.TypeChecker, call: ts.CallExpression): SchemaVerb | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const name = declaration && ts.getNameOfDeclaration(declaration)?.getText();
  return declaration && isInLibrary(declaration.getSourceFile().fileName)
    ? verbs.find((verb) => verb === name)
    : undefined;
}

/** `cast<T>()`, `convertTo<T>()` or `useSchema<T>()`: a call that needs its type argument at run time. */
export function typedSchemaCall(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
): { verb: SchemaVerb; node: ts.TypeNode } | undefined {
  const node = call.typeArguments?.[0];
  const verb = node && schemaVerbOf(checker, call);
  if (!node || !verb) return undefined;
  const first = call.arguments.at(0);
  const hasSchema = first && (verb !== "convertTo" || checker.getTypeAtLocation(first).getProperty("_zod"));
  return hasSchema ? undefined : { verb, node };
}
