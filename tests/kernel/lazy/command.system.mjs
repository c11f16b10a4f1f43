import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DuckDBInstance } from "@duckdb/node-api";
import { renderPage } from "../../../dist/kernel/cli/page/page.js";
import { typeframe } from "../../support/command.mjs";
import { newProject } from "../../support/project.mjs";

const project = newProject();
const command = (...args) => typeframe(args, { cwd: project.folder });
const notebookOf = (...cells) => ({
  cells: cells.map((source) => ({ cell_type: "code", source, metadata: {}, outputs: [] })),
  metadata: {},
  nbformat: 4,
  nbformat_minor: 4,
});

const instance = await DuckDBInstance.create(join(project.folder, "shop.duckdb"));
const db = await instance.connect();
await db.run(`create table orders (id int not null, day date, buyer struct(name text), tags text[]);
  insert into orders values (7, '2024-01-02', {name: 'Ada'}, ['a']);
  create table changed (id int, buyer struct(name text), tags text[], note text)`);
db.closeSync();
instance.closeSync();

test("schema --table writes a module that types a table, and guards it", async () => {
  const { code, stderr } = await command(
    "schema",
    "shop.duckdb",
    "--table",
    "orders",
    "--output",
    "orders.ts",
  );
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(readFileSync(join(project.folder, "orders.ts"), "utf8"), /shop/);
  project.write(
    "main.ts",
    `import { connect } from "typeframe";
    import { openOrders } from "./orders.js";
    const db = await connect("shop.duckdb");
    const first = (await (await openOrders(db)).collect()).row(0);
    console.log(first.id + 1, first.day?.getUTCDate(), first.buyer?.name);
    // @ts-expect-error The column is nullable.
    first.day.getTime();
    await openOrders(db, "changed").catch((error: Error) => console.log(/id:[^]*day:/.test(error.message)));`,
  );
  await project.compile("main.ts");
  assert.equal(await project.node(["main.js"]), "8 2 Ada\ntrue\n");
});

test("schema --table --check says what has drifted", async () => {
  assert.equal((await command("schema", "shop.duckdb", "--table", "orders", "--check", "orders.ts")).code, 0);
  const { code, stdout } = await command(
    "schema",
    "shop.duckdb",
    "--table",
    "changed",
    "--check",
    "orders.ts",
  );
  assert.equal(code, 1);
  assert.deepEqual(stdout.split("\n").slice(0, 4), [
    "The table changed has drifted from orders.ts:",
    "  retyped id: number → number | null",
    "  removed day: Date | null",
    "  added note: string | null",
  ]);
});

test("schema names what is wrong, and never a password", async () => {
  const url = "postgres://me:hunter2@127.0.0.1/shop";
  for (const [args, pattern] of [
    [[url], /--table NAME/],
    [["shop.duckdb", url], /one argument too many/],
    [["shop.duckdb", "--table", "order"], /Did you mean "orders"/],
    [["none.duckdb", "--table", "orders"], /no file/],
  ]) {
    const { code, stderr } = await command("schema", ...args);
    assert.equal(code, 1);
    assert.match(stderr, pattern);
    assert.doesNotMatch(stderr, /hunter2/);
  }
});

test("a page hides a password that a cell spells out", () => {
  const page = renderPage(notebookOf('connect("trino://me:hunter2@host/a", { token: "hunter2" })'), "a");
  assert.match(page, /trino:\/\/me:\*{7}@host/);
  assert.doesNotMatch(page, /hunter2/);
  assert.match(renderPage(notebookOf('read("http://host:80/@name")'), "a"), /host:80\/@name/);
});

test("export casts a lazy frame, so that the module compiles and checks the columns", async () => {
  project.write("people.csv", "name,age\nAda,36\n");
  const cells = [
    'const people = await scan("people.csv")',
    'const groups = people.groupBy("name")',
    "(await groups.sum('age').collect()).age.sum()",
    '(await (await scan("people.csv")).collect()).name.get(0)',
  ];
  project.write("lazy.ipynb", JSON.stringify(notebookOf(...cells)));
  const { code, stderr } = await command("export", "lazy.ipynb", "--output", "lazy.ts");
  assert.equal(code, 0, stderr);
  await project.compile("lazy.ts");
  assert.equal(await project.node(["lazy.js"]), "36\nAda\n");
  project.write("people.csv", "name,years\nAda,36\n");
  await assert.rejects(project.node(["lazy.js"]), /cast: [^]*age/);
});
