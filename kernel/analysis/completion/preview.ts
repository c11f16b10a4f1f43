import { createRequire } from "node:module";
import { resolve } from "node:path";
import ts from "typescript";
import { GeneratedModule } from "../../../extension/declarations/generated-module.js";
import { declareRegistered } from "../../../extension/declarations/registered-type.js";
import { typeWord } from "../../../extension/declarations/interfaces.js";
import type { MagicLine } from "../../../extension/magics/parse.js";
import { splitMagics } from "../../../extension/magics/parse.js";
import type { ColumnSchema } from "../../../frame/types/schema.js";
import type { scan } from "../../../frame/lazy/scan/index.js";
import type { FormatName } from "../../../frame/io/formats/format.js";

import { describeColumns } from "../../../frame/schemas/describe-columns.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import { openDraft } from "../compiler/draft.js";
import { declaredNames, parse } from "../compiler/names.js";
import { library } from "../compiler/library.js";
import { blank } from "../checks/plan.js";
import { literalValue } from "./literal.js";

const readers = new Map<string, FormatName | undefined>([
  ["read", undefined],
  ["scan", undefined],
  ["readCsv", "csv"],
  ["readJson", "json"],
  ["readArrow", "arrow"],
  ["readParquet", "parquet"],
  ["readExcel", "excel"],
]);

/** `const name = await read("path")`, with nothing in it that would have to run. */
interface Reading {
  readonly statement: ts.Statement;
  readonly name: string;
  readonly isLazy: boolean;
  readonly path: string;
  readonly format: FormatName | undefined;
  readonly options: object;
}

/** The magic whose name the cursor is in. */
export function magicAt(text: string, position: number): MagicLine | undefined {
  return splitMagics(text).magics.find(
    (each) => each.position < position && position <= each.position + 1 + each.name.length,
  );
}

/** Compiles a cell that has not run, with the columns of the local files that it reads before the cursor. */
export async function openPreview<T>(
  declarations: Declarations,
  text: string,
  position: number,
  use: (draft: Draft) => T,
): Promise<T> {
  let { code } = splitMagics(text);
  const module = new GeneratedModule("./__types");
  const names: string[] = [];
  for (const { statement, name, isLazy, path, format, options } of readings(declarations, code)) {
    if (statement.end > position || names.includes(name)) continue;
    if (/^[a-z][a-z\d+.-]+:/i.test(path)) continue;
    const file = resolve(declarations.project.rootDir, path);
    const columns = await (isLazy ? peekScan(file, options) : peek(file, format, options));
    if (!columns) continue;
    const row = declareRegistered(module, {
      name: `${typeWord(name)}Schema`,
      descriptor: describeColumns(columns),
    });
    module.add(`declare const ${name}: ${isLazy ? "LazyFrame" : "DataFrame"}<${row.name}>;`);
    code = blank(code, statement.getStart(), statement.end);
    names.push(name);
  }
  return declarations.project.uninterrupted(() => {
    if (names.length > 0) declarations.project.write("__types.d.ts", module.text);
    return use(openDraft(declarations, code, new Map(names.map((name) => [name, module.specifier]))));
  });
}

function readings({ scope }: Declarations, code: string): Reading[] {
  if (!/read|scan/.test(code)) return [];
  const { statements } = parse(code);
  const fromLibrary = (each: ts.Statement): boolean =>
    ts.isImportDeclaration(each) && each.moduleSpecifier.getText().slice(1, -1) === "typeframe";
  const own = new Set(
    statements
      .filter((each) => !fromLibrary(each))
      .flatMap(declaredNames)
      .map(({ name }) => name),
  );
  const isLibrarys = (name: string): boolean =>
    !own.has(name) && (!scope.values.has(name) || scope.values.get(name)?.isLibraryExport === true);
  return statements.flatMap((statement): Reading[] => {
    if (!ts.isVariableStatement(statement) || statement.declarationList.declarations.length !== 1) return [];
    const [{ name, type, initializer }] = statement.declarationList.declarations;
    const call = initializer && ts.isAwaitExpression(initializer) ? initializer.expression : undefined;
    if (
      type ||
      !ts.isIdentifier(name) ||
      !call ||
      !ts.isCallExpression(call) ||
      !ts.isIdentifier(call.expression)
    )
      return [];
    const reader = call.expression.text;
    const values = call.arguments.map(literalValue);
    const [path, options = {}] = values;
    if (!readers.has(reader) || !isLibrarys(reader) || typeof path !== "string" || values.includes(undefined))
      return [];
    return [
      {
        statement,
        name: name.text,
        isLazy: reader === "scan",
        path,
        format: readers.get(reader),
        options: Object(options) as object,
      },
    ];
  });
}

/** Completion changes no setting, so the memory limit is left out. */
function peekScan(path: string, options: object): Promise<readonly ColumnSchema[] | undefined> {
  return (library().scan as typeof scan)(path, { ...options, memoryLimit: undefined }).then(
    (frame) => frame.schema().columns,
    () => undefined,
  );
}

/** The readers are loaded only for a cell that reads. */
function peek(
  path: string,
  format: FormatName | undefined,
  options: object,
): Promise<readonly ColumnSchema[] | undefined> {
  library();
  const { peekSchema } = createRequire(__filename)(
    "../../../frame/io/peek.js",
  ) as typeof import("../../../frame/io/peek.js");
  return peekSchema(path, format, options);
}
