import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import type { Project } from "../compiler/project.js";
import type { Completions } from "./replies.js";
import type { Item } from "./members.js";
import { dataMembers } from "./members.js";

/** Completes inside a string: a column's name where the compiler expects one, or else a file's path. */
export function completeString(
  project: Project,
  draft: Draft,
  literal: ts.StringLiteralLike,
  position: number,
): Completions {
  const start = literal.getStart() + 1 - draft.offset;
  const typed = draft.code.slice(start, position);
  const quote = draft.code[start - 1];
  const found = project.service.getCompletionsAtPosition(project.cellPath, draft.offset + position, {});
  const isImport = ts.isImportDeclaration(literal.parent);
  const known = (isImport ? [] : (found?.entries ?? []))
    .filter(({ kind }) => kind !== ts.ScriptElementKind.memberFunctionElement)
    // The service escapes the members of a union of strings, but not the names of properties.
    .map(({ name, kind }) => ({
      text: kind === ts.ScriptElementKind.string ? name : escape(name, quote),
      kind: "string",
    }));
  const columns = ts.isElementAccessExpression(literal.parent)
    ? dataMembers(draft.checker, literal.parent.expression)?.columns
    : undefined;
  const named = columns?.map((item) => ({ ...item, text: escape(item.text, quote) })) ?? known;
  const items = named.length > 0 ? named : paths(project.rootDir, typed, quote);
  return { start, end: position, items: items.filter(({ text }) => text.startsWith(typed)) };
}

function escape(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? escaped : escaped.replaceAll(quote, `\\${quote}`);
}

function paths(rootDir: string, typed: string, quote: string): Item[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  try {
    return readdirSync(resolve(rootDir, folder), { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") || typed.startsWith(`${folder}.`))
      .map((entry) => ({
        text: folder + escape(entry.name, quote) + (entry.isDirectory() ? "/" : ""),
        kind: "path",
      }));
  } catch {
    // Most strings are not paths.
    return [];
  }
}
