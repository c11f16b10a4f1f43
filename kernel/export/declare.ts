import ts from "typescript";
import { declaredNames, hasModifier } from "../analysis/compiler/names.js";
import { hasReceiver } from "../analysis/compiler/schema-syntax.js";
import type { ExportContext } from "./cell.js";
import type { Edits } from "./edits.js";
import { importsOf } from "./imports.js";
import type { Space, Version } from "./versions.js";

/** Generated statements, with the position that they follow. At 0 they stand before the cell. */
export type Trailer = readonly [position: number, text: () => string];

const SPACES: Record<string, readonly Space[] | undefined> = { type: ["type"], both: ["value", "type"] };

/** Makes a cell's names the current ones, for the whole cell, as hoisting does. */
export function declareNames(
  { versions, late, methods }: ExportContext,
  file: ts.SourceFile,
  edits: Edits,
): Trailer[] {
  const trailers: Trailer[] = [];
  const announce = (version: Version, position: number): unknown =>
    trailers.push([position, () => late.announce(version)]);
  // Overloads, merged interfaces and a repeated `var` are one declaration.
  const done = new Set<string>();
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement) && importsOf(statement).length > 0) {
      edits.replace(statement.getStart(), statement.end + Number(file.text[statement.end] === "\n"), "");
      for (const each of importsOf(statement)) {
        const version = versions.declare({ ...each, spaces: ["value", "type"] });
        if (!each.source.isTypeOnly) announce(version, 0);
      }
      continue;
    }
    // The module exports the last declaration of each name, in one list.
    const keyword = ts.canHaveModifiers(statement) && ts.getModifiers(statement)?.[0];
    if (
      keyword &&
      keyword.kind === ts.SyntaxKind.ExportKeyword &&
      !hasModifier(statement, ts.SyntaxKind.DefaultKeyword)
    ) {
      edits.replace(keyword.getStart(), keyword.end + 1, "");
    }
    for (const { name, kind } of declaredNames(statement)) {
      if (done.size === done.add(`${kind} ${name}`).size) continue;
      const version = versions.declare({
        original: name,
        spaces: SPACES[kind] ?? ["value"],
        isMutable: kind === "let",
      });
      if (kind !== "type") announce(version, kind === "function" ? 0 : statement.end);
      if (hasReceiver(statement) && methods.isMethod(statement)) trailers.push([0, methods.add(version)]);
    }
  }
  return trailers;
}
