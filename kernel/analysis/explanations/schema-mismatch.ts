import ts from "typescript";
import { showPath } from "../../../frame/messages/error.js";
import { columnsOf, frameTypeOf, isGroupType, mayHaveMore } from "../compiler/frame-types.js";
import { isInLibrary } from "../compiler/resolver.js";
import type { Explainer, Mistake } from "./explanation.js";
import { columnNamesOf, columnTypeOf } from "./origins.js";
import { nearestName, quoteCode } from "./wording.js";

const wrongAssertion = 2352;
const mostFaults = 10;

/** A frame that is passed, assigned or returned where another schema is needed. */
export const schemaMismatch: Explainer = ({ checker, code, node }) => {
  if (
    code === wrongAssertion &&
    ts.isAsExpression(node) &&
    frameTypeOf(checker, checker.getTypeAtLocation(node.type))?.kind === "frame"
  )
    return {
      lines: [
        "This value does not have that schema, and 'as' would not check it.",
        "On a frame, cast<Schema>() checks the columns as it runs, and convertTo<Schema>() converts them.",
      ],
    };
  const value = valueAt(node);
  const given = value && frameTypeOf(checker, checker.getTypeAtLocation(value));
  const wanted = given && checker.getContextualType(value);
  const needed = wanted && frameTypeOf(checker, checker.getAwaitedType(wanted) ?? wanted);
  if (!value || given?.kind !== "frame" || needed?.kind !== "frame") return undefined;
  const faults = faultsOf(checker, given.carried, needed.carried);
  if (faults.length === 0) return undefined;
  const head = `${quoteCode(value, "This frame")} is not assignable to a frame of the schema ${checker.typeToString(needed.carried)}:`;
  return { lines: [head, ...faults] };
};

/** The value that does not fit. For a declaration, an assignment or a `return`, the compiler underlines something else. */
export function valueAt(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) return parent.initializer;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return parent.right;
  return ts.isExpression(node) ? node : undefined;
}

/** Why a frame lacks a method that the notebook or a library has added, if `name` is one. */
export function methodMismatch(
  { checker, draft, ambient }: Mistake,
  name: string,
  row: ts.Type,
): string[] | undefined {
  const extensions = draft.program
    .getSourceFiles()
    .flatMap(({ fileName, statements }) =>
      isInLibrary(fileName) ? statements.filter(ts.isInterfaceDeclaration) : [],
    )
    .find((each) => each.name.text === "FrameExtensions");
  const method = extensions && checker.getTypeAtLocation(extensions.name).getProperty(name);
  const receiver = method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.thisParameter;
  const needed = receiver && frameTypeOf(checker, checker.getTypeOfSymbol(receiver))?.carried;
  const head = `'${name}' is a method only of frames that match`;
  if (needed)
    return [`${head} the schema ${checker.typeToString(needed)}:`, ...faultsOf(checker, row, needed)];
  return ambient.methods.has(name) ? [`${head} the schema of its 'this' parameter.`] : undefined;
}

function faultsOf(checker: ts.TypeChecker, given: ts.Type, needed: ts.Type): string[] {
  if (mayHaveMore(checker, given))
    return ["  The compiler does not know all its columns. Check them as it runs, with cast<Schema>()."];
  const faults = columnFaults(checker, given, needed, []).map((line) => `  ${line}`);
  return faults.length > mostFaults
    ? [...faults.slice(0, mostFaults), `  and ${faults.length - mostFaults} more`]
    : faults;
}

function columnFaults(
  checker: ts.TypeChecker,
  given: ts.Type,
  needed: ts.Type,
  above: readonly string[],
): string[] {
  return columnsOf(needed).flatMap((column) => {
    const path = [...above, column.name];
    const [shown, wanted] = [showPath(path), checker.getTypeOfSymbol(column)];
    const found = columnTypeOf(checker, given, column.name);
    if (!found) {
      if (column.flags & ts.SymbolFlags.Optional) return [];
      const near = nearestName(column.name, columnNamesOf(given));
      return `${shown} is missing.${near === undefined ? "" : ` The frame has ${showPath([...above, near])}: rename it.`}`;
    }
    if (checker.isTypeAssignableTo(found, wanted)) return [];
    const picker = above.length > 0 ? `c => c.${shown}` : JSON.stringify(column.name);
    if (checker.isTypeAssignableTo(checker.getNonNullableType(found), wanted))
      return `${shown} may be null, which the schema does not allow. Use dropNulls(${picker}) or fillNulls(${picker}) first.`;
    if (above.length < 5 && isGroupType(checker, found) && isGroupType(checker, wanted))
      return columnFaults(checker, found, wanted, path);
    return `${shown} is ${checker.typeToString(found)}, but has to be ${checker.typeToString(wanted)}. Change it with convert(${picker}).`;
  });
}
