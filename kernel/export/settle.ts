import ts from "typescript";
import { amendmentEdits, amendmentOf } from "../analysis/compiler/amendments.js";
import { describeRowType } from "../analysis/compiler/describe-type.js";
import { frameTypeOf, isLazyType, mayHaveMore } from "../analysis/compiler/frame-types.js";
import { typedSchemaCall } from "../analysis/compiler/schema-syntax.js";
import type { ExportContext } from "./cell.js";
import type { Compiled } from "./compile.js";
import { Edits } from "./edits.js";
import { isAssignment } from "./origin.js";

/** The draft declares the type of each schema's rows under this name, for the compiler to be asked about. */
export function probeName(schema: string): string {
  return `${schema}$rows`;
}

/**
 * The draft marks every variable that the kernel retyped. With the compiler's view of it, this drops the marks that
 * add nothing, and turns the rest into casts. It also does what only the kernel's compiler would: checks against a
 * type argument, and frames of other columns in one `let`. `start` is where the cells begin.
 */
export function settle(
  { checker, file }: Compiled,
  start: number,
  { casts, provided }: ExportContext,
): string {
  const edits = new Edits(file.text);
  const typeOf = (node: ts.Node): ts.Type => checker.getTypeAtLocation(node);
  const fits = (from: ts.Type, to: ts.Type): boolean =>
    !(from.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(from, to);

  /** Leaves a mark's value, between two texts. */
  function unmark(call: ts.CallExpression, before: string, after: string): void {
    const [value] = call.arguments;
    const isTight =
      after === "" ||
      ts.isLeftHandSideExpression(value) ||
      (ts.isAsExpression(value) && after.startsWith(" as "));
    edits.replace(call.getStart(), call.arguments.pos, isTight ? before : `${before}(`);
    edits.replace(value.end, call.end, isTight ? after : `)${after}`);
  }

  function settleChecked(call: ts.CallExpression): void {
    const [given, schema] = [typeOf(call.arguments[0]), call.arguments[1].getText()];
    const made = frameTypeOf(checker, typeOf(call))?.carried;
    const frame = given.isUnion() ? undefined : frameTypeOf(checker, given);
    if (!made) return;
    if (frame && !mayHaveMore(checker, given) && fits(frame.carried, made)) return unmark(call, "", "");
    const probe = file.statements.find(
      (each) => ts.isTypeAliasDeclaration(each) && each.name.text === probeName(schema),
    );
    if (!probe || !fits(typeOf(probe), made)) return;
    if (frame) unmark(call, "", `.cast(${schema})`);
    else unmark(call, "(", ` as ${provided.library("DataFrame")}).cast(${schema})`);
  }

  function settleAssumed(call: ts.CallExpression): void {
    const [given, schema] = [typeOf(call.arguments[0]), call.arguments.at(1)?.getText()];
    if (fits(given, typeOf(call))) unmark(call, "", "");
    else if (!schema) unmark(call, "", ` as unknown as ${call.typeArguments?.[0].getText()}`);
    else if (!given.isUnion() && isLazyType(checker, given)) unmark(call, "", `.cast(${schema})`);
    else unmark(call, "(", ` as ${provided.library("LazyFrame")}).cast(${schema})`);
  }

  function settleTypeArgument(call: ts.CallExpression): void {
    const { verb, node } = typedSchemaCall(checker, call) ?? {};
    if (!node || !verb || verb === "useSchema") return;
    const descriptor = describeRowType(checker, checker.getTypeFromTypeNode(node), verb);
    const schema = casts.schema(descriptor, descriptor.shapes[0].name ?? "Rows");
    const more = mayHaveMore(checker, typeOf(call)) ? ` & ${provided.library("Untyped")}` : "";
    edits.replace(
      call.expression.end,
      call.arguments.pos,
      `(${schema}${call.arguments.length > 0 ? ", " : ""}`,
    );
    edits.replace(call.end - 1, call.end, `).cast<${node.getText()}${more}>()`);
  }

  function settleAssignment({ left, right }: ts.BinaryExpression): void {
    if (!frameTypeOf(checker, typeOf(left)) || checker.isTypeAssignableTo(typeOf(right), typeOf(left)))
      return;
    edits.insert(right.getStart(), "(");
    edits.insert(right.end, `) as unknown as typeof ${left.getText()}`);
  }

  function visit(node: ts.Node): void {
    ts.forEachChild(node, visit);
    const amendment = amendmentOf(checker, node);
    for (const edit of amendment ? amendmentEdits(amendment) : []) edits.replace(...edit);
    if (isAssignment(node)) settleAssignment(node);
    if (!ts.isCallExpression(node)) return;
    const callee = ts.isIdentifier(node.expression) && node.expression.text;
    if (callee === casts.checked) settleChecked(node);
    else if (callee === casts.assumed) settleAssumed(node);
    else settleTypeArgument(node);
  }

  file.statements.filter((each) => each.getStart() >= start).forEach(visit);
  return edits.toString().slice(start);
}
