// The one suite that every engine passes: lazy frames give the answers that frames in memory give.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { dataFrameOf } from "typeframe";
import { ANALYSES, CALLBACKS, ENDINGS, STEPS } from "./cases.mjs";
import { assertSameAnswer, assertSameRows, picker, tablesOn } from "./compare.mjs";

/** Runs every check, so that one failure does not hide the others. */
async function each(cases, check) {
  const failures = [];
  for (const one of cases)
    await check(one).catch((error) =>
      failures.push(`${one}\n    ${error.message.replace(String(one), "").slice(0, 400)}`),
    );
  assert.equal(failures.length, 0, failures.join("\n"));
}

/** `send` makes a lazy frame of a frame. */
export function sameAnswers(engine, send, { chains, hasStructs = true }) {
  describe(`the same answers on ${engine}`, () => {
    let tables;
    before(async () => (tables = await tablesOn(send)));

    for (const [kind, callbacks] of Object.entries(CALLBACKS)) {
      // One query for all, in which each column is named by its callback.
      const columns = Object.fromEntries(callbacks.map((callback) => [String(callback), callback]));
      test(`callbacks: ${kind}`, () => assertSameAnswer(tables, (a) => a.add(columns), kind));
    }

    for (const [kind, analyses] of Object.entries(ANALYSES))
      test(`verbs: ${kind}`, () => each(analyses, (analysis) => assertSameAnswer(tables, analysis)));

    test("random chains of verbs", () => {
      const pick = picker(19);
      const verbs = STEPS.filter((step) => !String(step).startsWith("filter("));
      const all = Array.from({ length: chains }, () => [
        pick(verbs),
        pick(STEPS),
        pick(verbs),
        pick(STEPS),
        pick(ENDINGS),
      ]);
      return each(all, (steps) =>
        assertSameAnswer(tables, (a, b) => steps.reduce((frame, step) => step(frame, b), a), String(steps)),
      );
    });

    test("statistics of a frame and of a column", async () => {
      const [[lazy], [eager]] = [tables.lazy, tables.eager];
      for (const ask of [
        (a) => a.n.sum(),
        (a) => a.percentile(25, "x"),
        (a) => a.s.max(),
        (a) => a.sumOf((r) => r.m * 2),
        (a) => a.filter((r) => r.m > 9).x.mean(),
      ])
        assert.equal(await ask(lazy), ask(eager), String(ask));
      // Of equally common values, memory's top is the first.
      const described = async (frame) => (await frame.describe("n", "x", "s", "ok", "day")).remove("top");
      assertSameRows(await described(lazy), await described(eager));
    });

    test("an as-of join takes the nearest time, and the earlier of two as near", async () => {
      const quotes = await send(dataFrameOf({ t: [10, 20, 40], price: [1, 2, 4] }));
      const trades = await send(dataFrameOf({ t: [1, 15, 16, 33, 90] }));
      const found = await trades
        .asofJoin(quotes, "t", { direction: "nearest", tolerance: 9 })
        .sortBy("t")
        .collect();
      assert.deepEqual(found.price.toArray(), [1, 1, 2, 4, null]);
    });

    test("a sample has rows of the frame, and a seed repeats it", async () => {
      const ids = async (options) => (await tables.lazy[0].sample(10, options).collect()).id.toArray();
      assert.equal(new Set(await ids()).size, 10);
      assert.deepEqual(await ids({ seed: 1 }), await ids({ seed: 1 }));
      assert.notDeepEqual(await ids({ seed: 1 }), await ids({ seed: 2 }));
    });

    test("a value that cannot be converted stops the query, and is shown", async () => {
      await assert.rejects(
        tables.lazy[0]
          .filter((r) => r.x === 0.5)
          .convert("x")
          .to("int")
          .collect(),
        /cannot be converted to int: (0\.5|5\.0E-1)/,
      );
    });

    test("explode, and structs as column groups", async () => {
      const lists = dataFrameOf({ id: [0, 1, 2, 3], tags: [["b", "a"], [], null, ["c"]] });
      const structs = dataFrameOf({
        id: [0, 1, 2],
        info: [{ age: 1, city: "x" }, null, { age: null, city: "y" }],
        pets: [[{ name: "Rex" }, { name: "Tom" }], [], null],
      });
      const on = async (frame) => ({ eager: [frame], lazy: [await send(frame)] });
      const [withLists, withStructs] = [await on(lists), hasStructs && (await on(structs))];
      await each(
        [
          (a) => a.explode("tags"),
          (a) => a.explode("tags", { dropEmpty: false }),
          (a) => a.add({ n: (r) => r.tags?.length, a: (r) => r.tags?.includes("a") }),
        ],
        (analysis) => assertSameAnswer(withLists, analysis),
      );
      if (!hasStructs) return assert.throws(() => tables.lazy[0].group("n").into("g").toSql(), /flatten/);
      const analyses = [
        (a) => a.explode("pets"),
        (a) => a.remove("pets").add("age", (r) => r.info?.age ?? -1),
        (a) => a.dropNulls("info").select((c) => c.info.city),
        (a) => a.select("id").leftJoin(a.select("id", "info").head(1), "id"),
        (a) => a.groupBy("info").count(),
      ];
      await each(analyses, (analysis) => assertSameAnswer(withStructs, analysis));
    });
  });
}
