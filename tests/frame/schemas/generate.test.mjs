import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import ts from "typescript";
import { dataFrameOf, toDataFrame, useSchema } from "typeframe";
import { z } from "zod";
import { root } from "../../support/command.mjs";

function run(code) {
  const exports = {};
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { module: "commonjs", target: "es2023" },
  });
  new Function("exports", "require", outputText)(exports, createRequire(import.meta.url));
  return exports;
}

/** The errors of `tsc --strict` in some modules, which are compiled together because that is far quicker. */
function errorsIn(modules) {
  const texts = new Map(modules.map((text, i) => [join(root, `generated${i}.mts`), text]));
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.Node20, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...texts.keys()], options, host);
  return ts
    .getPreEmitDiagnostics(program)
    .map((each) => `${ts.flattenDiagnosticMessageText(each.messageText, "\n")}\n${each.file?.text}`);
}

const orders = toDataFrame([
  { "Order ID": 1, buyer: { "first name": "Al" }, lines: [{ qty: 1.5 }], notes: ["x", null], Count: 1n },
  { "Order ID": 2, buyer: null, lines: [], notes: [], Count: 2n },
]);

test("each group and frame column gets a named interface", () => {
  assert.equal(
    orders.generateInterfaces("Order"),
    `import type { DataFrame } from "typeframe";

/** @dataSchema */
export interface Order {
  "Order ID": number;
  buyer: OrderBuyer | null;
  lines: DataFrame<OrderLines>;
  notes: readonly (string | null)[];
  Count: bigint;
}

export interface OrderBuyer {
  "first name": string;
}

export interface OrderLines {
  qty: number;
}
`,
  );
});

test("camelCase records the real names, and keeps clear of methods", () => {
  assert.match(
    orders.generateInterfaces("Order", { camelCase: true }),
    /\/\*\* @columnName "Order ID" \*\/\n {2}orderId: number;[^]*\n {2}Count:/,
  );
  const code = orders.generateZod("Order", { camelCase: true });
  assert.match(code, /firstName: z\.string\(\)\.meta\(\{ columnName: "first name" \}\)/);
  assert.equal(orders.cast(run(code).zOrder).row(0).buyer.firstName, "Al");
});

test("a name that cannot be a type's is refused", () => {
  for (const name of ["my type", "string", "Date", "", undefined]) {
    assert.throws(() => orders.generateInterfaces(name), /cannot be the name of a type/);
  }
});

const names = fc.oneof(
  fc.constantFrom(
    "a b",
    "a_b",
    "aB",
    "A",
    "__proto__",
    "constructor",
    "then",
    "count",
    "*/",
    "@x",
    "1st",
    "",
    "😀",
    "\n",
    "\u2028",
    '"\\',
    "`${x}`",
    "Frame",
    "é",
  ),
  fc.string({ unit: "grapheme", maxLength: 4 }),
);
const scalars = [
  fc.integer(),
  fc.double(),
  fc.bigInt(),
  fc.boolean(),
  fc.string(),
  fc.date({ noInvalidDate: true }),
];
/** Gives an arbitrary of cells, so that the rows of one frame have the same form. */
const { record } = fc.letrec((tie) => ({
  cell: fc
    .tuple(
      fc.oneof(
        { maxDepth: 3 },
        {
          weight: 3,
          arbitrary: fc.constantFrom(
            ...scalars,
            fc.oneof(...scalars),
            fc.constant(null),
            fc.constant(new Map()),
          ),
        },
        tie("record"),
        fc.oneof(tie("record"), tie("cell")).map((item) => fc.array(item, { maxLength: 2 })),
      ),
      fc.boolean(),
    )
    .map(([cell, nullable]) => (nullable ? fc.option(cell, { freq: 3 }) : cell)),
  record: fc
    .uniqueArray(fc.tuple(names, tie("cell")), { maxLength: 4, selector: ([name]) => name })
    .map((fields) =>
      fc.tuple(...fields.map(([name, cell]) => fc.tuple(fc.constant(name), cell))).map(Object.fromEntries),
    ),
}));
const frames = record.chain((row) => fc.array(row, { maxLength: 4 })).map((rows) => toDataFrame(rows));

test("for any frame, the code compiles and its zod schema accepts the frame and its rows", () => {
  const modules = fc.sample(frames, { numRuns: 120, seed: 6 }).flatMap((df, i) => {
    const options = { camelCase: i % 2 === 0 };
    const code = df.generateZod("Data", options);
    const { zData } = run(code);
    if (code.includes("columnName")) assert.deepEqual(df.cast(zData).toObjects(), df.toObjects());
    else assert.equal(df.cast(zData), df);
    for (const row of df.cast(zData).toObjects())
      assert.equal(zData.safeParse(row).error?.message, undefined, code);
    assert.deepEqual(df.convertTo(zData).toObjects(), df.toObjects(), code);
    return [code, df.generateInterfaces("Data", options)];
  });
  assert.ok(modules.filter((code) => code.includes("DataFrame<")).length > 10);
  assert.deepEqual(errorsIn(modules), []);
});

test("registered schemas are reused, by name and by extension", () => {
  const zPlace = z.object({
    city: z.enum(["Rome", "Oslo"]),
    get within() {
      return zPlace.optional();
    },
  });
  useSchema("Place", zPlace);
  useSchema("Named", z.object({ title: z.string() }));
  const df = toDataFrame([{ title: "t", from: { city: "Rome" }, to: { city: "Oslo", zip: 1 } }]);
  const [interfaces, zod] = [df.generateInterfaces("Trip"), df.generateZod("Trip")];
  assert.match(interfaces, /interface Trip extends Named \{\n {2}from: Place;\n {2}to: TripTo;\n\}/);
  assert.match(interfaces, /interface TripTo extends Place \{\n {2}zip: number;\n\}/);
  assert.match(zod, /from: zPlace,/);
  assert.deepEqual(errorsIn([interfaces, zod]), []);
  assert.deepEqual(run(zod).zTrip.parse(df.toObjects()[0]), df.toObjects()[0]);
  assert.doesNotMatch(dataFrameOf({ city: ["Bern"] }).generateInterfaces("Town"), /Place/);
});
