// Compiles every `@example` comment of the source, as one strict program with a module for each example.
// An example may use the package's exports, the exports of its own file, and what example-scope.ts declares.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../support/command.mjs";
import { exportsOf, programOf } from "../support/program.mjs";

/** An example runs from its tag to the next tag or the end of the comment. */
function examplesIn(file, text) {
  return [...text.matchAll(/(?<=\*\s*)@example\b([^]*?)(?=\*\/|\n\s*\* @\w)/g)].map((match) => ({
    place: `${file}:${text.slice(0, match.index).split("\n").length}`,
    built: join(root, "dist", file.replace(/\.ts$/, ".js")),
    own: [...text.matchAll(/^export (?:async )?(?:function\*?|const|class) (\w+)/gm)].map(([, name]) => name),
    code: match[1].replace(/^\s*\* ?/gm, "").trim(),
  }));
}

const publicNames = exportsOf(programOf({ "all.mts": 'export * from "typeframe";' }), "all.mts").map(
  ({ name }) => name,
);

function moduleOf({ code, built, own }) {
  const words = new Set(code.match(/(?<![\w.])\w+/g));
  const imported =
    code
      .match(/^import .*/gm)
      ?.join()
      .match(/\w+/g) ?? [];
  const used = (names) => names.filter((name) => words.has(name) && !imported.includes(name));
  const internal = used(own).filter((name) => !publicNames.includes(name));
  return [
    `import { ${used(publicNames)} } from "typeframe";`,
    internal.length > 0 ? `import { ${internal} } from ${JSON.stringify(built)};` : "",
    // In a block, an example's own variables hide the imports.
    ...(code.match(/^import .*/gm) ?? []),
    `{\n${code.replace(/^import .*/gm, "")}\n}`,
  ].join("\n");
}

function faultsOf(examples) {
  const modules = Object.fromEntries(examples.map((example, i) => [`example${i}.mts`, moduleOf(example)]));
  const program = programOf(modules, [join(root, "tests/docs/example-scope.ts")]);
  const errorsIn = (path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 300),
    );
  };
  const paths = program.getRootFileNames();
  assert.deepEqual(errorsIn(paths.at(-1)), []);
  return examples.flatMap(({ place, code }, i) => {
    const errors = code === "" ? ["The example is empty."] : errorsIn(paths[i]);
    return errors.length > 0 ? [`${place}\n  ${code}\n  ${errors[0]}`] : [];
  });
}

test("every @example comment compiles", () => {
  const files = ["frame", "extension", "kernel"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((file) => file.endsWith(".ts") && !file.includes("node_modules"));
  const examples = ["index.ts", ...files].flatMap((file) =>
    examplesIn(file, readFileSync(join(root, file), "utf8")),
  );
  assert.ok(examples.length > 300, `Only ${examples.length} examples were found.`);
  const faults = faultsOf(examples);
  assert.ok(faults.length === 0, `${faults.join("\n")}\nExamples get their data from example-scope.ts.`);
});

test("a wrong column, method, argument or variable in an example is noticed", () => {
  const codes = [
    "df.age.mean();",
    "df.agee;",
    "df.heed();",
    'df.head("3");',
    "nobody.head();",
    "df.head(",
    "",
  ];
  const comments = codes.map((code) => `/** @example ${code} */`).join("\n");
  assert.deepEqual(
    faultsOf(examplesIn("a.ts", comments)).map((fault) => fault.split("\n")[0]),
    ["a.ts:2", "a.ts:3", "a.ts:4", "a.ts:5", "a.ts:6", "a.ts:7"],
  );
});
