import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, errorOf } from "../../support/types.mjs";

const setup = `const df = dataFrameOf({ city: ["a"], n: [1], x: [1.5 as number | null], at: [new Date()], tags: [["t"]] });
  const other = dataFrameOf({ city: ["a"], size: [2], at: [new Date()] });
  const [lazy, lazyOther] = [df.lazy(), other.lazy()];`;

test("a verb gives a lazy frame the row type that it gives a frame", () => {
  const chains = [
    'select("n", "city").rename({ n: "m" })',
    'add("half", r => r.n / 2).remove("tags").filter(r => r.half > 1).sortBy(desc("half")).head()',
    'dropNulls("x").convert("n").to("string").update("city").with(null)',
    'fillNulls("x").with(0).explode("tags")',
    'group("n", "x").into("info").add("y", r => r.info.n)',
    'leftJoin(OTHER, "city")',
    'asofJoin(OTHER, "at", { by: "city" })',
    "concat(OTHER)",
    'groupBy("city", { big: r => r.n > 1 }).aggregate(g => ({ k: g.rowCount, top: g.n.max(), mean: g.x.mean(), some: g.filter(r => r.n > 1).n.max(), of: g.sumOf(r => r.n) }))',
    'groupBy("city").mean("x", { into: "mean" })',
    'groupBy("city").add("share", (r, g) => r.n / g.n.sum())',
    'groupBy("city").filter(g => g.rowCount > 1).sortBy("at").cumSum("n", { into: "total" })',
    'rolling(3).mean("n")',
    'resample("at", "month").aggregate(g => ({ top: g.n.max() }))',
    'valueCounts("city", { normalize: true })',
  ];
  const code = chains.map(
    (chain, k) =>
      `const eager${k} = df.${chain.replace("OTHER", "other")}; const lazy${k} = await lazy.${chain.replace("OTHER", "lazyOther")}.collect();`,
  );
  const { errors, hover } = compile(
    `${setup}\n${code.join("\n")}\nconst sum = await lazy.n.sum(), most = await lazy.max("at");`,
  );
  assert.deepEqual(errors, []);
  chains.forEach((chain, k) => assert.equal(hover(`lazy${k}`), hover(`eager${k}`), chain));
  assert.deepEqual([hover("sum"), hover("most")], ["number", "Date | null"]);
});

test("what a lazy frame lacks is absent from its type", () => {
  assert.match(errorOf("lazy.transpose();", setup), /'transpose' does not exist/);
  assert.match(errorOf("lazy.rowCount;", setup), /'rowCount' does not exist/);
  assert.match(
    errorOf('lazy.groupBy("city").aggregate(g => ({ all: g.n.toArray() }));', setup),
    /'toArray' does not exist/,
  );
  assert.match(errorOf('lazy.join(other, "city");', setup), /IsLazy/);
  assert.match(errorOf("lazy.filter(r => r.nn > 1);", setup), /'nn' does not exist/);
});
