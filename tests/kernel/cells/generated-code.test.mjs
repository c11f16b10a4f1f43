import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import ts from "typescript";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
const awkward = [
  "unit price",
  '"',
  "'",
  "\\",
  "a\nb",
  "\u2028",
  "*/",
  "```",
  "${x}",
  "\0",
  "🙂",
  "1st",
  "0",
  "",
  "class",
  "new",
];
const reserved = ["__proto__", "constructor", "then", "filter", "rowCount", "toString", "__@x"];

test("any column name works and stays text", async () => {
  const names = [...awkward, ...reserved];
  await k.run(`const odd = dataFrameOf(...${JSON.stringify(names)} as string[])(${names.map((_, i) => i)})`);
  const cells = names.map((name) => `odd.row(0)[${JSON.stringify(name)}].toFixed()`);
  const columns = names.map((name) => `odd.col(${JSON.stringify(name)}).get(0).toFixed()`);
  const expected = names.map((_, i) => String(i));
  assert.deepEqual(await k.value(`[[${cells}], [${columns}]]`), [expected, expected]);
  assert.deepEqual(await k.value('[odd["a\\nb"].get(0), odd.filter(r => r.filter > 0).rowCount]'), [4, 1]);
});

test("generated code compiles with the stock compiler, and each frame has the type of the schemas that it matches", async () => {
  const name = fc.constantFrom("a", "b", "id", "info", ...awkward, "then", "filter");
  const { row } = fc.letrec((tie) => ({
    row: fc.dictionary(name, tie("cell"), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
    cell: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(1, 2.5, "x", true, null),
      fc.array(fc.constantFrom(1, null), { maxLength: 2 }),
      tie("row"),
      fc.array(tie("row"), { maxLength: 2 }),
    ),
  }));
  const samples = fc.sample(fc.array(row, { minLength: 1, maxLength: 3 }), { seed: 7, numRuns: 150 });
  const schemas = `/** @dataSchema */ interface A { a: number | null; b?: string | null }
    /** @dataSchema */ interface B { a: 1 | 2.5 | "x"; id?: number | boolean | null }
    /** @dataSchema */ interface C { /** @columnName "unit price" */ price: number[] | boolean | null }
    /** @dataSchema */ interface D { info: { a?: 1 | null; b?: string | number | null } | null }
    /** @dataSchema */ interface E { b: DataFrame<{ id?: true | null }> | null }`;
  await k.run(`const odd = 0; ${schemas}`);
  const frames = samples.map((rows, i) => `f${i} = toDataFrame(${JSON.stringify(rows)} as unknown[])`);
  const code = await k.generated(`const ${frames.join(",\n")}`);
  assert.equal(code.match(/^declare const/gm).length, samples.length);
  assert.ok(code.match(/ extends /g).length > 20);
  const listed = (await k.run("%schemas")).stdout.matchAll(/^(\w) .*\n +matched by: (f.*)/gm);
  const uses = [...listed].flatMap(([, type, names]) =>
    names.split(", ").map((each) => `${each} satisfies DataFrame<${type}>;`),
  );
  k.write({
    "generated.ts": ['import type { DataFrame } from "typeframe";', schemas, code, ...uses].join("\n"),
  });
  const paths = { typeframe: [fileURLToPath(new URL("../../../dist/index.d.ts", import.meta.url))] };
  const program = ts.createProgram([join(k.cwd, "generated.ts")], {
    strict: true,
    skipLibCheck: true,
    lib: ["lib.es2023.d.ts"],
    paths,
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(join(k.cwd, "generated.ts")));
  assert.deepEqual(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
    [],
  );
});
