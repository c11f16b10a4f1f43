import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import type { Project } from "../compiler/project.js";
import { isInLibrary } from "../compiler/resolver.js";

/** Whether one of typeframe's own functions is called. It does not depend on the arguments being right. */
export function callsLibrary(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const [signature] = checker.getTypeAtLocation(call.expression).getCallSignatures();
  return isInLibrary(signature?.declaration?.getSourceFile().fileName ?? "");
}

/** Every type that some signature of a call takes at an argument, with unions, arrays and type parameters opened up. */
export function typesTaken(checker: ts.TypeChecker, call: ts.CallExpression, argument: ts.Node): ts.Type[] {
  const index = call.arguments.findIndex((each) => each.pos <= argument.pos && argument.end <= each.end);
  const found = new Set<ts.Type>();
  const open = (type: ts.Type | undefined): void => {
    if (!type || found.has(type)) return;
    found.add(type);
    if (type.isUnionOrIntersection()) type.types.forEach(open);
    else if (checker.isArrayType(type) || checker.isTupleType(type))
      checker.getTypeArguments(type as ts.TypeReference).forEach(open);
    else if (type.flags & ts.TypeFlags.Instantiable) open(checker.getBaseConstraintOfType(type));
  };
  for (const { parameters } of checker.getTypeAtLocation(call.expression).getCallSignatures()) {
    const last = parameters.at(-1);
    const isRest =
      last?.valueDeclaration && ts.isParameter(last.valueDeclaration) && last.valueDeclaration.dotDotDotToken;
    const parameter = parameters[index] ?? (isRest ? last : undefined);
    if (parameter) open(checker.getTypeOfSymbol(parameter));
  }
  return [...found];
}

/** Whether an argument names columns. Wherever a selector such as `all()` is taken, so is a name. */
export function takesColumns(checker: ts.TypeChecker, call: ts.CallExpression, argument: ts.Node): boolean {
  return typesTaken(checker, call, argument).some((type) => type.getSymbol()?.name === "Selector");
}

/** The strings that the compiler would accept in place of a string. */
export function stringChoices(project: Project, { file }: Draft, literal: ts.StringLiteralLike): string[] {
  const found = project.service.getCompletionsAtPosition(file.fileName, literal.getStart() + 1, {});
  const quote = literal.getText()[0];
  return (found?.entries ?? [])
    .filter(({ kind }) => kind !== ts.ScriptElementKind.memberFunctionElement)
    .map(({ name, kind }) => {
      // The service escapes the members of a union of strings, but not the names of properties.
      if (kind !== ts.ScriptElementKind.string) return name;
      const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, quote + name + quote);
      scanner.scan();
      return scanner.getTokenValue();
    });
}
