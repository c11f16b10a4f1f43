import assert from "node:assert/strict";
import { test } from "node:test";
import { z } from "zod";
import { compile } from "../../support/types.mjs";
import { csv, json, notices, utc } from "./support.mjs";

test("a schema steers how CSV is parsed", async () => {
  const schema = z.object({
    id: z.string(),
    agent: z.number(),
    day: z.date(),
    ok: z.boolean(),
    size: z.enum(["1.0", "2.0"]),
    length: z.string().transform((text) => text.length),
    name: z.string(),
    nick: z.string().nullable(),
    info: z.object({ since: z.string() }),
  });
  const text =
    'id,agent,day,ok,size,length,name,nick,info,extra\n1.50,007,20240304,1,1.0,1.00,NULL,NULL,"{""since"":""2024-03-04""}",x';
  assert.deepEqual((await csv(text, { schema })).toObjects(), [
    {
      id: "1.50",
      agent: 7,
      day: utc("2024-03-04"),
      ok: true,
      size: "1.0",
      length: 4,
      name: "NULL",
      nick: null,
      info: { since: "2024-03-04" },
    },
  ]);
  assert.deepEqual(notices, []);
});

test("a schema says which strings of JSON are dates, also inside a wrapper", async () => {
  const schema = z.object({ text: z.string(), at: z.date() });
  const records = '[{"text":"2024-03-04T05:06+01:00","at":"2024-03-04"}]';
  for (const text of [records, `{"page":1,"data":${records}}`]) {
    assert.deepEqual((await json(text, { schema })).toObjects(), [
      { text: "2024-03-04T05:06+01:00", at: utc("2024-03-04") },
    ]);
  }
});

test("a schema checks every row, and one error lists all that fails", async () => {
  const schema = z.object({ age: z.number().min(0), n: z.number(), city: z.string() });
  await assert.rejects(csv("age,n\n-1,x\n2,3", { schema }), (error) => {
    for (const part of [/^read: /, /age/, /"x"/, /city/]) assert.match(error.message, part);
    return true;
  });
});

test("a schema types the result, and without one the frame is untyped", () => {
  const { errors, hover } = compile(`
    const { z } = await import("zod");
    const schema = z.object({ id: z.string(), age: z.number().optional() });
    const { id, age } = (await read("a.csv", { schema, delimiter: ";" })).row(0);
    const both = [id, age] as const;
    const plain = await readJson("a.json", { records: "data" });
    await plain.write("a.csv", { decimal: "," });
    await readCsv("a.csv", { records: "data" });
  `);
  assert.equal(errors.length, 1);
  assert.match(errors[0], /'records' does not exist/);
  assert.match(hover("both"), /^readonly \[string, number \| null/);
  assert.equal(hover("plain"), "DataFrame<Untyped>");
});
