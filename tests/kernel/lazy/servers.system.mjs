// Charts, the schema command and the notebook, on a real PostgreSQL server and a real Trino cluster.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { connect, dataFrameOf } from "../../../dist/index.js";
import { testCharts } from "../../extension/lazy/chart-cases.mjs";
import { readJson, root, temporaryFolder, typeframe } from "../../support/command.mjs";
import { startKernel } from "../../support/kernel.mjs";
import { startPostgres } from "../../support/postgres.mjs";
import { startTrino } from "../../support/trino.mjs";

const folder = temporaryFolder();
const trino = await startTrino();
const postgres = await startPostgres();
const [onPostgres, onTrino] = [await connect(postgres.url), await connect(`${trino.url}/memory/default`)];
after(async () => {
  await Promise.all([onPostgres.close(), onTrino.close()]);
  await Promise.all([postgres.close(), trino.close()]);
});

testCharts("PostgreSQL", (frame) => onPostgres.upload(frame));
testCharts("Trino", (frame) => onTrino.upload(frame));

test("schema --table writes and checks a PostgreSQL table, and shows its password nowhere", async () => {
  const save = async (columns) =>
    (await onPostgres.upload(dataFrameOf(columns))).saveAs("orders", { replace: true });
  const module = join(folder, "orders.ts");
  const schema = (url, ...flags) => typeframe(["schema", url, "--table", "orders", ...flags]);
  await save({ id: [1], city: ["Rome"] });
  const written = await schema(postgres.url, "--output", module);
  await save({ id: [1] });
  const drifted = await schema(postgres.url, "--check", module);
  const refused = await schema(postgres.url.replace(postgres.password, `${postgres.password}x`));
  assert.deepEqual([written.code, drifted.code, refused.code], [0, 1, 1]);
  assert.match(drifted.stdout, /removed city: string/);
  assert.match(refused.stderr, /password/);
  assert.ok(
    !JSON.stringify([written, drifted, refused, readFileSync(module, "utf8")]).includes(postgres.password),
  );
});

test("a kernel completes and shows a server's tables, and no output has the password", async (t) => {
  const kernel = await startKernel();
  t.after(() => kernel.close());
  const results = [
    await kernel.run(
      `const db = await connect("${postgres.url}"), tpch = await connect("${trino.url}/tpch/tiny"); db`,
    ),
    await kernel.run("const one = await db.query`select 1 as n`; console.log(one, { db }); one"),
    await kernel.execute(`await (await connect("${postgres.url}")).table("nosuch")`),
    await kernel.run('(await tpch.table("nation")).sortBy("name")'),
  ];
  assert.match(results[1].text, /Lazy frame on PostgreSQL: 1 row/);
  assert.match(results[2].error.traceback, /no table "nosuch"/);
  assert.match(results[3].text, /ALGERIA[^]*Lazy frame on Trino: the first 20 rows × 4 columns/);
  assert.ok(!JSON.stringify(results).includes(postgres.password));
  assert.deepEqual((await kernel.complete('await tpch.table("par')).matches, ["part", "partsupp"]);
});

test("the notebook gets one answer in memory, on files and on the cluster", async () => {
  const output = join(folder, "out.ipynb");
  const env = { ...process.env, TRINO_URL: trino.url };
  const { code, stderr } = await typeframe(
    ["run", join(root, "notebooks/beyond-memory.ipynb"), "--output", output],
    { env },
  );
  assert.equal(code, 0, stderr);
  const texts = readJson(output).cells.flatMap(({ outputs = [] }) =>
    outputs.map(({ data }) => [data?.["text/plain"] ?? []].flat().join("")),
  );
  const answers = texts.filter((text) => /\bshare\b/.test(text));
  assert.match(answers[0], /5 rows × 5 columns/);
  assert.deepEqual(answers, Array(3).fill(answers[0]));
});
