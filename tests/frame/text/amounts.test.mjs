import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, read } from "typeframe";
import { z } from "zod";

const AMOUNTS = { amounts: true };

test("amounts become numbers in convert, parse and the readers", async () => {
  for (const [texts, wanted] of [
    [
      ["$1,200.50", "(30)", "-$4", "$-5", "($6.25)", "7-", "8"],
      [1200.5, -30, -4, -5, -6.25, -7, 8],
    ],
    [
      ["12%", "1.1 %", "(5%)", null],
      [0.12, 0.011, -0.05, null],
    ],
    [
      ["1.200,50 €", "3 €"],
      [1200.5, 3],
    ],
    [
      ["$1,200", "$3"],
      [1200, 3],
    ],
    [
      ["EUR 12", "3.5 EUR"],
      [12, 3.5],
    ],
  ]) {
    const df = dataFrameOf({ x: texts, k: texts.map(() => 1) });
    const csv = Buffer.from(
      `x,k\n${texts.map((text) => `${text?.includes(",") ? `"${text}"` : (text ?? "")},1`).join("\n")}`,
    );
    const json = Buffer.from(JSON.stringify(df.toObjects()));
    const schema = z.object({ x: z.number().nullable() });
    const results = [df.convert("x").to("float", AMOUNTS), df.parse(AMOUNTS)];
    for (const bytes of [csv, json])
      results.push(await read(bytes, AMOUNTS), await read(bytes, { ...AMOUNTS, schema }));
    for (const result of results) assert.deepEqual(result.x.toArray(), wanted);
  }
});

test("what is no amount stays text, or is an error", () => {
  for (const text of ["ABC 12", "(30", "-(3)", "$5%", "(555) 123-4567"])
    assert.deepEqual(dataFrameOf("x")(text).parse(AMOUNTS).x.toArray(), [text]);
  assert.throws(() => dataFrameOf("x")("$5").convert("x").to("float"), /amounts: true/);
  assert.throws(() => dataFrameOf("x")("5%").convert("x").to("int", AMOUNTS), /"5%" in row 0/);
});
