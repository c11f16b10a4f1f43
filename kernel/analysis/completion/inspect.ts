import ts from "typescript";
import { describeMagic, magics } from "../../../extension/magics/magics.js";
import { showPath } from "../../../frame/messages/error.js";
import type { MimeBundle } from "../../../frame/messages/host.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import { nodeAt } from "../compiler/draft.js";
import { columnsOf, frameTypeOf, isGroupType } from "../compiler/frame-types.js";
import { pickedCellOf } from "../explanations/origins.js";
import { showsInternals } from "../explanations/plain-words.js";
import { typeText } from "./members.js";
import { magicAt, openPreview } from "./preview.js";

const mostColumns = 100;

/** What Shift-Tab shows: the description, the example and then the type of the name at the cursor, or of the call around it. */
export async function inspect(
  declarations: Declarations,
  text: string,
  position: number,
  detailed: boolean,
): Promise<MimeBundle | undefined> {
  const name = magicAt(text, position)?.name ?? "";
  const magic = magics.get(name);
  const found = magic
    ? describeMagic(name, magic)
    : await openPreview(declarations, text, position, (draft) =>
        describe(declarations, draft, position, detailed),
      );
  return found === undefined ? undefined : { "text/plain": found };
}

function describe(
  { project }: Declarations,
  draft: Draft,
  position: number,
  detailed: boolean,
): string | undefined {
  const node = subject(draft, position);
  if (!node) return undefined;
  const schema = schemaLines(draft.checker, draft.checker.getTypeAtLocation(node));
  project.requestDocs(declaringFiles(draft.checker, node));
  // The program that has the comments is a new one, with the same cell.
  const checker = project.service.getProgram()?.getTypeChecker() ?? draft.checker;
  const info = project.service.getQuickInfoAtPosition(project.cellPath, node.getStart());
  if (!info) return undefined;
  // That earlier cells' names are imported is no concern of the user's.
  const declared = ts
    .displayPartsToString(info.displayParts)
    .replace(/^\(alias\) |\n(import|export) \S+$/g, "");
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  const heading = showsInternals(draft, declared) ? plainHeading(checker, node, signatures) : declared;
  // The compiler gives the comment of the signature that fits the call so far, which may have none.
  const documented = info.documentation?.length
    ? undefined
    : signatures.find((each) => each.getDocumentationComment(checker).length > 0);
  const description = ts.displayPartsToString(
    documented?.getDocumentationComment(checker) ?? info.documentation,
  );
  const tags = (documented?.getJsDocTags() ?? info.tags ?? []).map(({ name, text }) =>
    name === "example"
      ? `Example:\n${ts.displayPartsToString(text)}`
      : `@${name} ${ts.displayPartsToString(text)}`,
  );
  const cut =
    detailed || schema.length <= mostColumns
      ? schema
      : [...schema.slice(0, mostColumns), `… and ${schema.length - mostColumns} more`];
  return [description, ...tags, heading, cut.join("\n")].filter(Boolean).join("\n\n");
}

/** Stands for a declaration that is written in the library's inner types: `sortBy(...keys)`, or `c.age: number`. */
function plainHeading(checker: ts.TypeChecker, node: ts.Node, signatures: readonly ts.Signature[]): string {
  const name = node.getText();
  const spell = ({ name, valueDeclaration: declared }: ts.Symbol): string => {
    if (!declared || !ts.isParameter(declared)) return name;
    return declared.dotDotDotToken ? `...${name}` : declared.questionToken ? `${name}?` : name;
  };
  const forms = new Set(signatures.map(({ parameters }) => `${name}(${parameters.map(spell).join(", ")})`));
  if (forms.size > 0) return [...forms].join("\n");
  const cell = pickedCellOf(checker, checker.getTypeAtLocation(node));
  return cell ? `${name}: ${typeText(checker, cell)}` : name;
}

function declaringFiles(checker: ts.TypeChecker, node: ts.Node): string[] {
  const symbol = checker.getSymbolAtLocation(node);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const signatures = checker
    .getTypeAtLocation(node)
    .getCallSignatures()
    .flatMap(({ declaration }) => declaration ?? []);
  return [...(target?.declarations ?? []), ...signatures].map((each) => each.getSourceFile().fileName);
}

function subject({ file, offset, code }: Draft, position: number): ts.Node | undefined {
  const before = code.slice(0, position).replace(/[\s.]+$/, "").length;
  const [node, earlier] = [position, before].map((at) => nodeAt(file, offset + at));
  const named = [node, earlier].find((each) => ts.isMemberName(each) && each.getWidth() > 0);
  if (named) return named;
  if (node.kind === ts.SyntaxKind.ThisKeyword || ts.isElementAccessExpression(node.parent ?? node))
    return node;
  const call = ts.findAncestor(earlier, ts.isCallOrNewExpression)?.expression;
  return call && ts.isPropertyAccessExpression(call) ? call.name : call;
}

/** The columns of a frame, a grouped frame, a frame column or a row, to any depth. */
function schemaLines(checker: ts.TypeChecker, type: ts.Type): string[] {
  const lines = (cell: ts.Type, indent: string, above: readonly ts.Type[]): string[] => {
    const present = checker.getNonNullableType(cell);
    const inner = frameTypeOf(checker, present)?.carried;
    if (inner) return lines(inner, indent, above);
    if (above.includes(present) || above.length > 20 || !isGroupType(checker, present)) return [];
    return columnsOf(present).flatMap((column) => {
      const held = checker.getTypeOfSymbol(column);
      const line = `${indent}${showPath([column.name])}: ${typeText(checker, held)}`;
      return [line, ...lines(held, `${indent}  `, [...above, present])];
    });
  };
  const isGenerated = type
    .getSymbol()
    ?.declarations?.some((each) => /\/__types\d*\.d\.ts$/.test(each.getSourceFile().fileName));
  return frameTypeOf(checker, type) || isGenerated ? lines(type, "", []) : [];
}
