import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";
import { dataOf, wrapFrame } from "../../../dist/frame/handles/frame.js";
import { floatData, groupData, timeData } from "../../../dist/frame/storage/data.js";
import { maskRows } from "../../../dist/frame/storage/take.js";

const DAY = 86_400_000;

/** `t` is 125 µs after a midnight, and null in every other row. `u` is 250 µs after it. `f` is floats that are whole. */
function frameOf(length) {
  const filled = (value) => new Float64Array(length).fill(value);
  const t = maskRows(timeData("timestamp", filled(DAY + 0.125)), new Uint8Array(length).fill(0b01010101));
  const columns = [
    t,
    timeData("timestamp", filled(DAY + 0.25)),
    timeData("timestamp", filled(DAY)),
    floatData(filled(2)),
  ];
  return wrapFrame(groupData(["t", "u", "midnight", "f"], columns, length)).addId();
}

/** A column's type, and what is stored in its first two rows. */
function stored(df, name = "y") {
  const { names, columns } = dataOf(df);
  const { type, values } = columns[names.indexOf(name)];
  return [type, ...[0, 1].map((i) => (df.getColumn(name).get(i) === null ? null : values[i]))];
}

const opaque = (x) => JSON.parse(JSON.stringify(x));

for (const length of [2, 3000, 6000]) {
  const df = frameOf(length);
  const [t, u] = [DAY + 0.125, DAY + 0.25];

  test(`a copied cell keeps its type and digits, at ${length} rows`, () => {
    const orElse = (a, b) => a ?? b;
    const [exact, midnight] = [df.u.get(0), df.midnight.get(0)];
    const cases = [
      [(r) => orElse(r.midnight, null), ["timestamp", DAY, DAY]],
      [(r) => r.t ?? exact, ["timestamp", t, u]],
      [(r) => (r.t === null ? midnight : null), ["timestamp", null, DAY]],
      [(r) => r.t, ["timestamp", t, null]],
      [(r) => r.t ?? r.u, ["timestamp", t, u]],
      [(r) => orElse(r.t, r.u), ["timestamp", t, u]],
      [(r) => (r.id > 0 ? r.u : null), ["timestamp", null, u]],
      [(r) => (opaque(r.id) > 0 ? r.u : r.t), ["timestamp", t, u]],
      [(r) => (opaque(r.id) > 0 ? r.midnight : null), ["timestamp", null, DAY]],
      [(r) => r.f, ["float", 2, 2]],
      [(r) => (r.id > 0 ? r.f : 0), ["float", 0, 2]],
      // These compute, so their values decide.
      [(r) => r.f * 2, ["int", 4, 4]],
      [(r) => new Date(r.u.getTime()), ["date", DAY, DAY]],
      [(r) => (r.u.setTime(5), r.u), ["timestamp", 5, 5]],
    ];
    for (const [callback, expected] of cases)
      assert.deepEqual(stored(df.add("y", callback)), expected, `${callback}`);
    assert.deepEqual(stored(df.add("g", (r) => ({ y: r.u })).g), ["timestamp", u, u]);
  });

  test(`an updated or filled column keeps its type and digits, at ${length} rows`, () => {
    assert.deepEqual(
      stored(
        df.update("u").with((u, r) => r.t ?? u),
        "u",
      ),
      ["timestamp", t, u],
    );
    assert.deepEqual(
      stored(
        df.update("t").notNull((t) => t),
        "t",
      ),
      ["timestamp", t, null],
    );
    assert.deepEqual(
      stored(
        df
          .update("u")
          .at(1)
          .with(() => new Date(0)),
        "u",
      ),
      ["timestamp", u, 0],
    );
    assert.deepEqual(
      stored(
        df.update("u").with(() => new Date(0)),
        "u",
      ),
      ["timestamp", 0, 0],
    );
    assert.deepEqual(stored(df.update("u").with(new Date(0)), "u"), ["timestamp", 0, 0]);
    assert.deepEqual(
      stored(
        df.update("f").with((f) => f + 1),
        "f",
      ),
      ["float", 3, 3],
    );
    assert.deepEqual(
      stored(
        df.fillNulls("t").with((r) => r.u),
        "t",
      ),
      ["timestamp", t, u],
    );
    assert.deepEqual(
      stored(
        df.add(
          "y",
          df.u.map((u, i) => (i > 0 ? u : null)),
        ),
      ),
      ["timestamp", null, u],
    );
  });

  test(`a promise is refused as a test, a key or a cell, at ${length} rows`, async () => {
    const isOk = async () => Promise.reject(new Error("never awaited"));
    const late = (r) => (r.id < length - 1 ? 1 : isOk());
    const cases = [
      ...["filter", "drop", "count", "last", "single", "minBy", "associateBy"].map((verb) => [
        verb,
        () => df[verb](late),
      ]),
      ["add", () => df.add("y", late)],
      ["associate", () => df.associate(() => isOk())],
      ["map", () => df.f.map(() => isOk())],
      ["filter", () => df.f.filter(() => isOk())],
      ["count", () => df.f.count(() => isOk())],
      ["update", () => df.update("f").with(() => isOk())],
      [
        "update",
        () =>
          df
            .update("f")
            .where(() => isOk())
            .with(0),
      ],
      ["update", () => df.update("f").perCol(() => isOk())],
      ["fillNulls", () => df.fillNulls("t").with(() => isOk())],
      ["joinWith", () => df.joinWith(df.head(1), () => isOk())],
      ["filter", () => df.groupBy("f").filter(() => isOk())],
      ["aggregate", () => df.groupBy("f").aggregate(() => ({ ok: isOk() }))],
      [
        "gather",
        () =>
          df
            .gather("f")
            .where(() => isOk())
            .into("k", "v"),
      ],
      [
        "merge",
        () =>
          df
            .merge("f", "id")
            .by(() => isOk())
            .into("m"),
      ],
    ];
    for (const [verb, run] of cases) {
      assert.throws(
        run,
        { verb, problem: "the callback is async, and a verb does not wait for it" },
        `${run}`,
      );
    }
    assert.deepEqual((await Promise.all(df.map(async (r) => r.id))).slice(0, 2), [0, 1]);
  });
}

test("a column without values has the type of its expression", () => {
  const df = dataFrameOf({ n: [1], s: ["a"], at: [new Date(5)], info: [{ tags: ["x"] }] });
  const scale = 2;
  const cases = [
    [(r) => r.n * scale, "int"],
    [(r) => r.n / scale, "float"],
    [(r) => r.s.trim(), "string"],
    [(r) => r.at, "timestamp"],
    [(r) => opaque(r.n) > 1, "boolean"],
    [(r) => r.s.split(","), "list"],
    [(r) => opaque(r.n), "object"],
  ];
  for (const [callback, type] of cases) {
    assert.equal(df.head(0).add("y", callback).y.type, type, `${callback}`);
    assert.equal(df.add("y", (r) => (r.n > 1 ? callback(r) : null)).y.type, type, `${callback}`);
  }
  assert.equal(
    `${df
      .add("y", (r) => (r.n > 1 ? r.info : null))
      .select("y")
      .schema()}`,
    "y: group?\n  tags: list<string>",
  );
});
