// Long frames gather a column, and sort, only when the result is read. The judge is the same steps on plain objects.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, desc, toDataFrame } from "typeframe";
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { pendingOf } from "../../../dist/frame/storage/deferred.js";
import { schemaOf } from "../../../dist/frame/storage/schema-of.js";

const ODD = [NaN, Infinity, -Infinity, null, -0, 0];
const rows = Array.from({ length: 3000 }, (_, id) => {
  const n = (id * 7919) % 3001;
  return {
    id,
    few: n % 3,
    float: n % 50 === 0 ? ODD[(n / 50) % 6] : (n % 400) / 4 - 30,
    rare: id === 1 ? null : n % 2 === 0,
    text: n % 11 === 0 ? null : `t${n % 200}`,
    day: new Date((n % 90) * 86_400_000),
    big: BigInt(n % 40) * 2n ** 31n - 2n ** 34n,
    sparse: n % 1000 === 1 ? n : null,
    list: n % 9 === 0 ? null : [n],
    inner: n % 13 === 0 ? null : { x: n },
  };
});
const df = toDataFrame(rows);
const names = dataFrameOf({ few: [0, 1, 1], name: ["a", "b", "c"] });

function compare(a, b, sign) {
  if (a === null || b === null) return (a === null) - (b === null);
  if (Number.isNaN(a) || Number.isNaN(b)) return sign * (Number.isNaN(a) - Number.isNaN(b));
  return sign * ((a > b) - (a < b));
}

const sortKeys = fc.uniqueArray(
  fc.tuple(fc.constantFrom("id", "few", "float", "rare", "text", "day", "big", "sparse"), fc.boolean()),
  {
    minLength: 1,
    maxLength: 3,
    selector: ([name]) => name,
  },
);
const sorting = sortKeys.map((keys) => ({
  label: `sortBy ${keys}`,
  ours: (frame) => frame.sortBy(...keys.map(([name, isDown]) => (isDown ? desc(name) : name))),
  plain: (all) =>
    all.toSorted((a, b) =>
      keys.reduce((c, [name, isDown]) => c || compare(a[name], b[name], isDown ? -1 : 1), 0),
    ),
}));
const slicing = fc
  .constantFrom([0, 0], [0, 1], [0, 10], [0, 300], [20, 40], [-1], [-70], [-70, -60], [0, 2000], [500])
  .map((range) => ({
    label: `slice ${range}`,
    ours: (frame) => frame.slice(...range),
    plain: (all) => all.slice(...range),
  }));
const others = fc.constantFrom(
  {
    label: "filter",
    ours: (frame) => frame.filter((r) => r.id % 5 !== 1),
    plain: (all) => all.filter((r) => r.id % 5 !== 1),
  },
  { label: "reverse", ours: (frame) => frame.reverse(), plain: (all) => all.toReversed() },
  {
    label: "leftJoin",
    ours: (frame) => frame.select(...Object.keys(rows[0])).leftJoin(names, "few"),
    plain: (all) => all.flatMap((r) => [["a"], ["b", "c"], [null]][r.few].map((name) => ({ ...r, name }))),
  },
);

function assertHolds(frame, expected) {
  const schema = schemaOf(dataOf(frame));
  for (const { name, nullable } of schema) {
    const cells = expected.map((r) => r[name]);
    assert.equal(nullable, cells.includes(null), `whether ${name} is nullable`);
  }
  assert.deepEqual(frame.toObjects(), expected);
}

test("chains of filters, joins, sorts and slices give the rows and the nullability that arrays give", () => {
  const property = fc.property(
    fc.array(fc.oneof(sorting, slicing, others), { minLength: 2, maxLength: 4 }),
    (steps) => {
      const frame = steps.reduce((made, step) => step.ours(made), df);
      assertHolds(
        frame,
        steps.reduce((made, step) => step.plain(made), rows),
      );
    },
  );
  fc.assert(property, { seed: 5, numRuns: 40 });
});

test("either end of a sort is that of the whole sort, however often it is sliced", () => {
  const property = fc.property(sorting, fc.array(slicing, { minLength: 1, maxLength: 5 }), (sort, slices) => {
    const [frame, expected] = [sort.ours(df), sort.plain(rows).map((r) => r.id)];
    assert.deepEqual(
      [sort.ours(df).first(), sort.ours(df).last()],
      [rows[expected[0]], rows[expected.at(-1)]],
    );
    for (const { ours, plain } of slices) assert.deepEqual(ours(frame).id.toArray(), plain(expected));
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});

const waiting = (frame) => dataOf(frame).names.filter((_, k) => pendingOf(dataOf(frame).columns[k]));

test("only the columns that are read are gathered", () => {
  const kept = df
    .select("id", "few", "text")
    .filter((r) => r.id % 4 > 0)
    .filter((r) => r.few > 0);
  assert.deepEqual(waiting(kept), ["id", "few", "text"]);
  kept.id.sum();
  assert.deepEqual(waiting(kept), ["few", "text"]);
});

test("a small share of a frame does not keep its source, even through a chain", () => {
  const long = dataFrameOf({ id: Int32Array.from({ length: 80_000 }, (_, i) => i) }).addId("other");
  const eighth = long.filter((r) => r.id % 8 === 0);
  assert.deepEqual(waiting(eighth), ["other", "id"]);
  assert.deepEqual(waiting(eighth.filter((r) => r.id % 64 === 0)), ["id"]);
  assert.deepEqual(waiting(eighth.head(2000)), []);
});

test("the chunks of a filtered frame hold its rows", () => {
  const chunks = df.filter((r) => r.few > 0).chunked(100);
  assert.deepEqual(
    chunks.flatMap((chunk) => chunk.toObjects()),
    rows.filter((r) => r.few > 0),
  );
});
