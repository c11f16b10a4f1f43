import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import { columnsOf } from "../compiler/frame-types.js";
import { frameBehind, isAccess } from "../explanations/origins.js";
import { callsLibrary, stringChoices, takesColumns } from "../explanations/parameters.js";
import type { Project } from "../compiler/project.js";
import type { Completions } from "./replies.js";
import type { Item } from "./members.js";
import { dataMembers, matching, typePrinter } from "./members.js";
import { connectionAt, type TableLister } from "./tables.js";

/** Completes inside a string: a table's or column's name where one is expected, or else a file's path. */
export function completeString(
  project: Project,
  draft: Draft,
  literal: ts.StringLiteralLike,
  position: number,
  listTables: TableLister,
): Completions | Promise<Completions> {
  const start = literal.getStart() + 1 - draft.offset;
  const typed = draft.code.slice(start, position);
  const quote = draft.code[start - 1];
  const connection = connectionAt(draft, literal);
  if (connection) {
    return listTables(connection).then((tables) => {
      const items = tables.map((name) => ({ text: escape(name, quote), kind: "table" }));
      return { start, end: position, items: matching(items, typed) };
    });
  }
  const named = ts.isImportDeclaration(literal.parent) ? [] : namesAt(project, draft, literal);
  const items = named.map(({ text, kind, signature }) => ({
    text: escape(text, quote),
    kind,
    ...(signature && { signature }),
  }));
  const choices = items.length > 0 ? items : paths(project.rootDir, typed, quote);
  return { start, end: position, items: matching(choices, typed) };
}

/** The columns that a string may name, with their types, or else the strings that the compiler accepts there. */
function namesAt(project: Project, draft: Draft, literal: ts.StringLiteralLike): Item[] {
  const { checker } = draft;
  const { parent } = literal;
  const indexed = ts.isElementAccessExpression(parent) && dataMembers(checker, parent.expression)?.columns;
  if (indexed) return indexed.filter(({ isHidden }) => !isHidden);
  const offered = stringChoices(project, draft, literal);
  // In `sortBy(desc("`, the frame is that of the outer call.
  const call = ts.findAncestor(
    parent,
    (each) => ts.isFunctionLike(each) || (ts.isCallExpression(each) && isAccess(each.expression)),
  );
  const row =
    call && ts.isCallExpression(call) && callsLibrary(checker, call)
      ? frameBehind(checker, call.expression)?.row
      : undefined;
  const columns = new Map((row ? columnsOf(row) : []).map((each) => [each.name, each]));
  // Where a type is inferred from the string, the compiler offers the string itself.
  const isEcho =
    !columns.has(literal.text) && offered.every((each) => each === literal.text || columns.has(each));
  const choices = isEcho ? offered.filter((each) => each !== literal.text) : offered;
  const isColumn =
    choices.length === 0 && call && ts.isCallExpression(call) && takesColumns(checker, call, literal);
  const print = typePrinter(checker);
  const order = new Map([...columns.keys()].map((name, i) => [name, i]));
  return (isColumn ? [...columns.keys()] : choices)
    .sort((a, b) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size))
    .map((text) => {
      const column = columns.get(text);
      return column ? { text, kind: "property", signature: print(column) } : { text, kind: "string" };
    });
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
