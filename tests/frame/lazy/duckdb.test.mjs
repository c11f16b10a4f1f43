import assert from "node:assert/strict";
import { test } from "node:test";
import { connect } from "typeframe";
import { sameAnswers } from "./suite.mjs";

sameAnswers("DuckDB", (frame) => frame.lazy(), { chains: 60 });

test("64-bit integers keep every digit through concat, fills and full joins", async () => {
  const db = await connect(":memory:");
  const ids = await db.query`SELECT * FROM (VALUES (9007199254740993::BIGINT), (NULL)) AS v(id)`;
  const filled = ids.fillNulls("id").with(0);
  const result = await filled.concat(filled).distinct().fullJoin(filled, "id").sortBy("id").collect();
  assert.deepEqual(result.id.toArray(), [0n, 9007199254740993n]);
  await db.close();
});
