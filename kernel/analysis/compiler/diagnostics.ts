import { relative } from "node:path";
import ts from "typescript";
import type { Failure, TextPlace, Written } from "./excerpt.js";
import { describePlace, excerpt, red, showWarning } from "./excerpt.js";
import type { Draft } from "./draft.js";
import type { Project } from "./project.js";
import { isInstalled } from "./resolver.js";

/** A package without types may be imported: a notebook has no place for a declaration file. */
const untypedPackage = 7016;
const mostShown = 10;

function isError({ category, code }: ts.Diagnostic): boolean {
  return category === ts.DiagnosticCategory.Error && code !== untypedPackage;
}

/** An error of the kernel's own, which has no number. */
export function errorAt(node: ts.Node, messageText: string): ts.Diagnostic {
  const place = { file: node.getSourceFile(), start: node.getStart(), length: node.getWidth() };
  return { ...place, messageText, category: ts.DiagnosticCategory.Error, code: 0 };
}

export function syntaxErrors({ program, file }: Draft): readonly ts.Diagnostic[] {
  return program.getSyntacticDiagnostics(file);
}

/** The type errors in the user's own text. */
export function typeErrors({ program, file, offset, code }: Draft): ts.Diagnostic[] {
  return program
    .getSemanticDiagnostics(file)
    .filter(
      (each) => isError(each) && (each.start ?? 0) >= offset && (each.start ?? 0) <= offset + code.length,
    );
}

/** The errors in the TypeScript files that a cell imports, directly or not. */
export function localFileErrors(project: Project, { program, checker, file }: Draft): ts.Diagnostic[] {
  const files = new Set([file]);
  for (const importer of files) {
    for (const statement of importer.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const module = statement.moduleSpecifier && checker.getSymbolAtLocation(statement.moduleSpecifier);
      const imported = module?.declarations?.find(ts.isSourceFile);
      if (!imported || imported.isDeclarationFile || isInstalled(imported.fileName)) continue;
      if (!project.isKernels(imported.fileName)) files.add(imported);
    }
  }
  files.delete(file);
  return [...files]
    .flatMap((each) => [...program.getSyntacticDiagnostics(each), ...program.getSemanticDiagnostics(each)])
    .filter(isError);
}

export interface Report {
  readonly name: "SyntaxError" | "TypeError";
  readonly source: Written;
}

/** Shows compiler errors at the user's own line and column. */
export function reportErrors(draft: Draft, errors: readonly ts.Diagnostic[], report: Report): Failure {
  const shown = errors.slice(0, mostShown).map((diagnostic) => {
    const text = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
    const place = placeOf(draft, diagnostic, report.source);
    return { place, diagnostic, text };
  });
  const traceback = shown.flatMap(({ place, diagnostic, text }) => [
    `${describePlace(place)} - ${red(diagnostic.code ? `${report.name} TS${diagnostic.code}` : report.name)}: ${text}`,
    ...excerpt(place, diagnostic.length),
  ]);
  if (errors.length > mostShown) traceback.push(`… and ${errors.length - mostShown} more errors`);
  const message = shown.map(({ place, text }) => `${describePlace(place)} - ${text}`).join("\n");
  return { name: report.name, message, traceback };
}

/** The text of a warning, with the user's own line. */
export function reportWarning(draft: Draft, warning: ts.Diagnostic, source: Written): string {
  return showWarning(
    placeOf(draft, warning, source),
    warning.length,
    ts.flattenDiagnosticMessageText(warning.messageText, "\n"),
  );
}

function placeOf(draft: Draft, { file = draft.file, start = 0 }: ts.Diagnostic, cell: Written): TextPlace {
  if (file !== draft.file) {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const label = relative(draft.program.getCurrentDirectory(), file.fileName);
    return { label, text: file.text, line, column: character };
  }
  const inside = Math.min(Math.max(start, draft.offset), draft.offset + draft.code.trimEnd().length);
  const { line, character } = file.getLineAndCharacterOfPosition(inside);
  return { ...cell, line: line - 1, column: character };
}

/** Whether an error starts within a node or a range of the file. */
export function holds({ pos, end }: ts.TextRange, { start = 0 }: ts.Diagnostic): boolean {
  return pos <= start && start < end;
}

/** Whether all of an error is in a range. One about `f().a + 1` starts in `f()`, and is not about it. */
export function encloses(range: ts.TextRange, error: ts.Diagnostic): boolean {
  return holds(range, error) && (error.start ?? 0) + (error.length ?? 0) <= range.end;
}
