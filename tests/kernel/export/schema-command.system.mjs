import assert from "node:assert/strict";
import { test } from "node:test";
import { typeframe } from "../../support/command.mjs";
import { newProject } from "../../support/project.mjs";

const project = newProject();
const schema = (...args) => typeframe(["schema", ...args], { cwd: project.folder });
project.write(
  "sales.csv",
  'Order ID,zip,day,price,info\n1,00100,2024-01-02,2.5,"{""n"":1,""tags"":[{""t"":""a""}]}"\n',
);
project.write(
  "next.csv",
  'Order ID,zip,day,city,info\n,00200,2024-01-02,Rome,"{""n"":""x"",""tags"":[{""t"":""a""}]}"\n',
);
project.write("plain.csv", 'Order ID,zip,day,price,info\n2,12345,2024-01-03,3,"{""n"":2,""tags"":[]}"\n');

test("a plain project gets typed accessors and a reader that guards them", async () => {
  assert.equal((await schema("sales.csv", "--output", "src/sales.ts")).code, 0);
  assert.equal(
    (await schema("sales.csv", "--name", "Sale", "--zod", "--camel-case", "--output", "src/sale.ts")).code,
    0,
  );
  project.write(
    "src/main.ts",
    `import { readSales, type Sales } from "./sales.js";
    import { readSale } from "./sale.js";
    const first: Sales = (await readSales()).row(0);
    console.log(first["Order ID"], first.zip, first.day.getUTCDate(), first.info.tags.row(0).t);
    const sales = await readSale("plain.csv");
    console.log(sales.orderId.sum(), JSON.stringify(sales.zip.get(0)), sales.row(0).info.tags.rowCount);
    // @ts-expect-error There is no such column.
    sales.prize;
    await readSale("next.csv").catch((error: Error) => console.log(error.name));`,
  );
  await project.compile("src/main.ts");
  assert.equal(await project.node(["src/main.js"]), '1 00100 2 a\n2 "12345" 0\nTypeframeError\n');
});

test("--check passes on the same columns, and says what has drifted", async () => {
  assert.equal((await schema("sales.csv", "--check", "src/sale.ts")).code, 0);
  const { code, stdout } = await schema("next.csv", "--check", "src/sales.ts");
  assert.equal(code, 1);
  assert.deepEqual(stdout.split("\n").slice(0, 5), [
    "next.csv has drifted from src/sales.ts:",
    '  retyped "Order ID": number → null',
    "  removed price: number",
    "  retyped info.n: number → string",
    "  added city: string",
  ]);
});

test("bad arguments are named", async () => {
  const fails = async (args, pattern) => {
    const { code, stderr } = await schema(...args);
    assert.equal(code, 1);
    assert.match(stderr, pattern);
  };
  await fails(["none.csv"], /none\.csv/);
  await fails(["sales.csv", "--name", "a b"], /cannot be the name of a type/);
  await fails(["sales.csv", "--output", "sales.csv"], /must be a \.ts file/);
  await fails(["sales.csv", "--check", "none.ts"], /cannot read none\.ts/);
});
