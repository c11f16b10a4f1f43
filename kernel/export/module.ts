import { basename, dirname } from "node:path";
import ts from "typescript";
import { mentionedNames, parse } from "../analysis/compiler/names.js";
import { Casts } from "./casts.js";
import { type ExportContext, rewriteCell } from "./cell.js";
import { compilerFor, errorsOf } from "./compile.js";
import { FrameMethods } from "./frame-methods.js";
import { withGeneratedTypes } from "./generated-types.js";
import { moved, printImports, withSpecifiers } from "./imports.js";
import { LateBinding } from "./late-binding.js";
import { Provided } from "./provided.js";
import type { RecordedCell } from "./record.js";
import { probeName, settle } from "./settle.js";
import { Versions } from "./versions.js";

/** The module for a notebook that has run, to be written to `output`, and the compiler's errors in it. */
export function buildModule(
  cells: readonly RecordedCell[],
  notebook: string,
  output: string,
): { text: string; errors: string[] } {
  const codes = withGeneratedTypes(cells);
  const versions = new Versions(codes.flatMap((code) => [...mentionedNames(parse(code))]));
  const provided = new Provided(versions);
  const [casts, late, methods] = [
    new Casts(versions, provided),
    new LateBinding(versions),
    new FrameMethods(provided),
  ];
  const context: ExportContext = { versions, provided, casts, late, methods, seen: new Map() };
  const rewritten = cells.map((cell, i) => rewriteCell(context, cell, codes[i]));
  versions.assignNames();
  const specifierOf = (module: string): string => moved(module, dirname(notebook), dirname(output));
  const parts = cells.map(({ comment }, i) =>
    [asComment(comment), rewritten[i].toString().trim()].filter(Boolean).join("\n"),
  );
  const draft = withSpecifiers(parts.filter(Boolean).join("\n\n"), specifierOf);

  function head(body: string): string {
    const schemas = casts.declarations(mentionedNames(parse(body)));
    const declarations = [
      ...schemas,
      ...provided.declarations(),
      ...late.declarations(),
      ...methods.declarations(),
    ];
    const used = mentionedNames(parse([...declarations, body].join("\n")));
    const needed = versions.all.filter(
      ({ name, source }) => used.has(name) || !["typeframe", "zod"].includes(source?.module ?? ""),
    );
    const title = asComment(
      `An ES module, exported from ${basename(notebook)}. Run it from that notebook's folder.`,
    );
    return [[title, ...printImports(needed, specifierOf)].join("\n"), ...declarations, ""].join("\n\n");
  }

  const compile = compilerFor(output);
  const probes = casts
    .schemaNames()
    .map((name) => `type ${probeName(name)} = ${provided.library("RowOf")}<typeof ${name}>;\n`)
    .join("");
  const before = head(probes + draft) + probes;
  const body = settle(compile(before + draft), before.length, context);
  const text = `${head(body)}${body}\n\n${exportList(versions, body)}\n`;
  return { text, errors: errorsOf(compile(text)) };
}

function asComment(text: string): string {
  // A line that starts with a directive, such as @ts-nocheck, would act on the module.
  const lines =
    text.trim() === ""
      ? []
      : text
          .trim()
          .replaceAll("@ts-", "@ ts-")
          .split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.map((line) => `// ${line}`.trimEnd()).join("\n");
}

/** Exports the last declaration of every name, except those that a cell's own export list has. */
function exportList(versions: Versions, body: string): string {
  const clauses = parse(body)
    .statements.filter(ts.isExportDeclaration)
    .map(({ exportClause }) => exportClause);
  const listed = new Set(
    clauses.flatMap((clause) =>
      clause && ts.isNamedExports(clause) ? clause.elements.map(({ name }) => name.text) : [],
    ),
  );
  const entries = new Map<string, string>();
  for (const version of versions.all) {
    const { original, name, spaces, source, isProvided } = version;
    if (source || isProvided || listed.has(original) || versions.current(original, spaces[0]) !== version)
      continue;
    const entry = name === original ? name : `${name} as ${original}`;
    if (spaces.includes("value")) entries.set(original, entry);
    else if (!entries.has(original)) entries.set(original, `type ${entry}`);
  }
  const line = `export { ${[...entries.values()].join(", ")} };`;
  return line.length <= 110
    ? line
    : `export {\n${[...entries.values()].map((entry) => `  ${entry},\n`).join("")}};`;
}
