// Lists what a build of the package offers, a line for each export, member and option.
// `node tests/promises/surface.mjs PACKAGE_FOLDER` prints the list, which is how released.txt is recorded.
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { exportsOf, fileOf, programOf } from "../support/program.mjs";

const SETUP = `const df = tf.toDataFrame([{ n: 1, text: "a b", info: { age: 2 }, pets: [{ kind: "cat" }] }]);`;

/** One value of each kind that has methods. They are named by expression, since their types may be renamed. */
const SUBJECTS = [
  ...["df", "df.n", "df.schema()", "df.rolling(2)", "df.n.rolling(2)"],
  ...[
    'df.groupBy("text")',
    'df.groupBy("text").rolling(2)',
    'df.groupBy("text").pivot("n")',
    'df.pivot("n")',
  ],
  ...["df.plot", 'df.plot.bar({ x: "text" })', 'df.format("n")', 'df.format("n").scale()'],
  ...["update", "convert", "fillNulls", "fillNaNs", "fillNA", "replace", "rename", "move", "reorder", "group"]
    .concat("merge", "gather")
    .map((verb) => `df.${verb}("n")`),
  ...['df.insert("x", [1])', 'df.split("text")', 'df.split("text").by(" ")'],
  ...["tf.all()", 'tf.col("n")', 'tf.colGroup("info")', "tf.colsAtAnyDepth()"],
];

export function surfaceOf(folder) {
  const dist = join(resolve(folder), "dist");
  const entry = JSON.stringify(join(dist, "index.js"));
  const subjects = `[${SUBJECTS.join(", ")}]`;
  const program = programOf({
    "all.mts": `export * from ${entry};`,
    "subjects.mts": `import * as tf from ${entry}; ${SETUP} export const subjects = ${subjects} as const;`,
  });
  const [error] = program.getSemanticDiagnostics(fileOf(program, "subjects.mts"));
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  const checker = program.getTypeChecker();
  const tf = createRequire(import.meta.url)(join(dist, "index.js"));
  const values = new Function("tf", `${SETUP} return ${subjects};`)(tf);

  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter(({ name }) => !/^(__@|#|~)/.test(name))
      .filter(({ declarations }) =>
        declarations?.some((each) => resolve(each.getSourceFile().fileName).startsWith(dist)),
      );

  /** The optional properties of an argument's type, also inside unions, arrays and tuples. */
  function optionsIn(given, depth = 0) {
    const type = checker.getBaseConstraintOfType(given) ?? given;
    const isList = checker.isArrayType(type) || checker.isTupleType(type);
    const parts = type.isUnion() ? type.types : isList ? checker.getTypeArguments(type) : undefined;
    if (parts) return depth < 4 ? parts.flatMap((part) => optionsIn(part, depth + 1)) : [];
    return membersOf(type).filter(({ flags }) => flags & ts.SymbolFlags.Optional);
  }

  /** `value` is what the name has at run time, which must be a function if its type is. */
  function linesOf(name, symbol, exists, value) {
    const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
    if (!exists || (signatures.length > 0 && typeof value !== "function")) return [];
    const options = signatures
      .flatMap(({ parameters }) => parameters)
      .flatMap((parameter) => optionsIn(checker.getTypeOfSymbol(parameter)));
    return [name, ...options.map((option) => `${name}({ ${option.name} })`)];
  }

  const exported = exportsOf(program, "all.mts").flatMap((alias) => {
    const { name } = alias;
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const lines = symbol.flags & ts.SymbolFlags.Value ? linesOf(name, symbol, name in tf, tf[name]) : [];
    if (!(symbol.flags & ts.SymbolFlags.Type)) return lines;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    // The methods of frames, columns and so on are listed under SUBJECTS.
    const fields = membersOf(type).filter(({ flags }) => flags & ts.SymbolFlags.Property);
    return [...lines, `type ${name}`, ...fields.map((field) => `type ${name}.${field.name}`)];
  });
  const types = checker.getTypeArguments(checker.getTypeOfSymbol(exportsOf(program, "subjects.mts")[0]));
  const members = SUBJECTS.flatMap((subject, i) =>
    membersOf(types[i]).flatMap((member) =>
      linesOf(`${subject}.${member.name}`, member, member.name in values[i], values[i][member.name]),
    ),
  );
  return [...new Set([...exported, ...members])].sort();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(surfaceOf(process.argv[2]).join("\n"));
