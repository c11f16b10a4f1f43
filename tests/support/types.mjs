// Checks TypeScript snippets against the built package, as a user's strict project would see it.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import * as typeframe from "typeframe";

// No such file exists. Its place inside the package lets it import "typeframe".
const FILE = fileURLToPath(new URL("snippet.mts", import.meta.url)).replaceAll("\\", "/");
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Node20,
  types: [],
};
const NAMES = Object.keys(typeframe).filter(
  (name) => !["default", "__esModule", "module.exports"].includes(name),
);
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

let text = "";
let version = 0;
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => OPTIONS,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => (file === FILE ? String(version) : "0"),
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(file === FILE ? text : (ts.sys.readFile(file) ?? "")),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

/**
 * Compiles statements, with every export of the package in scope. `import("zod")` reaches other packages.
 * Gives the messages of the errors, the checker, and the type of each variable by name.
 */
export function compile(code) {
  text = `import { ${NAMES.join(", ")}, type DataFrame, type DataColumn, type Row, type Untyped } from "typeframe";
    export async function snippet() {\n${code}\n}`;
  version++;
  const program = service.getProgram();
  const file = program.getSourceFile(FILE);
  const checker = program.getTypeChecker();
  const diagnostics = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  const declarations = file.statements[1].body.statements
    .filter(ts.isVariableStatement)
    .flatMap((s) => s.declarationList.declarations);
  const typeOfVariable = (name) =>
    checker.getTypeAtLocation(declarations.find((each) => each.name.getText() === name).name);
  return {
    errors: diagnostics.map(({ messageText, start }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `${ts.flattenDiagnosticMessageText(messageText, "\n")}\n  in: ${text.split("\n")[line].trim()}`;
    }),
    instantiations: program.getInstantiationCount(),
    checker,
    typeOfVariable,
    hover: (name) => checker.typeToString(typeOfVariable(name), undefined, FORMAT),
  };
}

/** The type of an expression as a hover shows it. It must compile, after the statements in `setup`. */
export function typeOf(expression, setup = "") {
  const { errors, hover } = compile(`${setup}\nconst result_ = ${expression};`);
  assert.deepEqual(errors, []);
  return hover("result_");
}

/** The compiler's first message about some code. It must not compile. */
export function errorOf(code, setup = "") {
  const { errors } = compile(`${setup}\n${code}`);
  assert.notEqual(errors.length, 0, `This compiles, and should not: ${code}`);
  return errors[0];
}

/**
 * Asserts that each expression has exactly the type beside it, in any order of properties and unions.
 * All are compiled at once, which is far quicker than one by one.
 */
export function assertTypes(setup, cases) {
  const entries = Object.entries(cases);
  const lines = entries.map(
    ([expression, type], i) => `const found${i} = ${expression}; const wanted${i} = null! as ${type};`,
  );
  const { errors, checker, typeOfVariable, hover } = compile(`${setup}\n${lines.join("\n")}`);
  assert.deepEqual(errors, []);
  // To be untyped, or to be `any`, would pass both ways of assignment.
  const marks = (name) => hover(name).match(/\b(any|Untyped)\b/g)?.length ?? 0;
  const faults = entries.flatMap(([expression, type], i) => {
    const [found, wanted] = [`found${i}`, `wanted${i}`].map(typeOfVariable);
    const same = checker.isTypeAssignableTo(found, wanted) && checker.isTypeAssignableTo(wanted, found);
    return same && marks(`found${i}`) === marks(`wanted${i}`)
      ? []
      : [`${expression}\n  is  ${hover(`found${i}`)}\n  not ${type}`];
  });
  assert.ok(faults.length === 0, faults.join("\n"));
}
