import ts from "typescript";
import { parse } from "../analysis/compiler/names.js";
import type { Casts } from "./casts.js";
import { declareNames } from "./declare.js";
import { Edits } from "./edits.js";
import type { FrameMethods } from "./frame-methods.js";
import { type LateBinding, mayRunLater } from "./late-binding.js";
import { isAssignment, originOf } from "./origin.js";
import type { Provided } from "./provided.js";
import type { RecordedCell, Sighting } from "./record.js";
import { type Reference, referencesIn, spelling } from "./references.js";
import type { Version, Versions } from "./versions.js";

/** What lasts from one cell to the next. */
export interface ExportContext {
  readonly versions: Versions;
  readonly provided: Provided;
  readonly casts: Casts;
  readonly late: LateBinding;
  readonly methods: FrameMethods;
  /** The schema, as JSON, that each version was seen with. */
  readonly seen: Map<Version, string>;
}

/** Rewrites a cell as part of a module. `code` is its text, and then the generated types that it needs. */
export function rewriteCell(context: ExportContext, cell: RecordedCell, code: string): Edits {
  const { versions, provided, casts, late, seen } = context;
  const file = parse(code);
  const edits = new Edits(code);
  const trailers = declareNames(context, file, edits);
  let unbound = referencesIn(file);

  function bind({ node, space }: Reference): void {
    const version = versions.current(node.text, space) ?? provided.find(node.text, space);
    if (!version) return versions.noteGlobal(node.text);
    const isLate =
      space === "value" && !version.isProvided && mayRunLater(node) && !isWithinOwnDeclaration(node);
    if (isLate) late.watch(version);
    edits.replace(node.getStart(), node.end, () =>
      spelling(node, isLate ? late.spell(version) : version.name),
    );
  }

  /** Casts the variable where it is declared, or else goes on with a new version of it. */
  function sight(sighting: Sighting): void {
    const old = versions.current(sighting.name, "value");
    const schema = JSON.stringify([sighting.kind, sighting.descriptor]);
    if (!old || seen.get(old) === schema) return;
    const mentions = unbound.filter(({ node, space }) => node.text === sighting.name && space === "value");
    const found = originOf(mentions, sighting.after);
    const origin = found?.assignment || !seen.has(old) ? found : undefined;
    const [before, after] = casts.marks(sighting);
    if (origin) edits.insert(origin.value.getStart(), before);
    if (origin) edits.insert(origin.value.end, after);
    if (origin && !origin.assignment) return void seen.set(old, schema);

    const end = origin?.assignment?.end ?? sighting.after;
    const earlier = mentions.filter(({ node }) => node.end <= end);
    earlier.filter(({ node }) => node !== origin?.name).forEach(bind);
    unbound = unbound.filter((each) => !earlier.includes(each));
    const version = versions.declare({
      original: old.original,
      spaces: ["value"],
      isMutable: old.isMutable,
      retypes: old,
    });
    seen.set(version, schema);
    // A `let` may have been given other columns, so what the compiler knew of it no longer holds.
    const [keyword, forget] = old.isMutable ? ["let", " as unknown"] : ["const", ""];
    if (origin) edits.replace(origin.name.getStart(), origin.name.end, () => `let ${version.name}`);
    else
      trailers.push([end, () => `\n${keyword} ${version.name} = ${before()}${old.name}${forget}${after};`]);
    trailers.push([end, () => late.announce(version)]);
  }

  const last = file.statements.findLast((each) => each.getStart() < cell.code.length);
  const shows =
    cell.hasResult && last !== undefined && ts.isExpressionStatement(last) && !isAssignment(last.expression);
  if (shows) edits.insert(last.getStart(), "console.log(");
  cell.sightings.filter(({ step }) => !step).forEach(sight);
  // A later step may hold an earlier one, and its mark has to open first.
  for (const sighting of cell.sightings.toReversed()) {
    if (!sighting.step) continue;
    const [before, after] = casts.marks({ ...sighting, name: "step" });
    edits.insert(sighting.step[0], before);
    edits.insert(sighting.step[1], after);
  }
  unbound.forEach(bind);
  context.methods.renameCalls(file, edits);
  if (shows) edits.insert(last.expression.end, ")");
  // Without it, a next cell that starts with a bracket would continue this one.
  if (last && lacksSemicolon(last)) edits.insert(last.end, ";");
  for (const [position, text] of trailers) {
    edits.insert(
      Math.min(position, last?.end ?? 0),
      position === 0 ? () => text().replace(/^\n(.*)/s, "$1\n") : text,
    );
  }
  return edits;
}

/** A function's or class's own name, where it is declared or calls itself. */
function isWithinOwnDeclaration(node: ts.Identifier): boolean {
  const top = ts.findAncestor(node, (each) => ts.isSourceFile(each.parent)) as ts.Statement;
  return (ts.isFunctionDeclaration(top) || ts.isClassDeclaration(top)) && top.name?.text === node.text;
}

function lacksSemicolon(node: ts.Statement): boolean {
  const text = node.getText();
  if (text.endsWith(";") || ts.isImportDeclaration(node)) return false;
  return ts.isExpressionStatement(node) || ts.isVariableStatement(node) || !text.endsWith("}");
}
