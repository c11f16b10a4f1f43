import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, dt } from "typeframe";
import { readCallback } from "../../../dist/frame/expr/read-callback.js";
import { firstUnknown } from "../../../dist/frame/expr/tree.js";

// Long enough to run from the tree.
const column = (cell) => Array.from({ length: 6000 }, (_, i) => cell(i));
const df = dataFrameOf({
  at: column((i) => (i % 9 === 0 ? null : new Date(-1e11 + i * 77_777_777))),
  day: column((i) => new Date((i % 800) * 86_400_000)),
  text: column((i) => (i % 7 === 0 ? null : `${(i % 28) + 1}.2.${10 + (i % 80)}`)),
  n: column((i) => (i % 5) - 2),
});
const ROW = [{ type: "group", nullable: false, columns: df.schema().columns }, "index"];
const options = { zone: "America/New_York" };
const { year } = dt;
const start = new Date(0);

test("every function of dt is read into the tree, and gives what calling it gives", () => {
  const parts = Object.keys(dt).slice(0, Object.keys(dt).indexOf("floor"));
  for (const callback of [
    ...parts.map((name) => (r) => dt[name](r.at, options)),
    (r) => year(r.day),
    (r) => dt.floor(r.at, "week", { zone: "Asia/Tokyo" }),
    (r) => dt.add(r.day, `${r.n} months`),
    (r) => dt.diff(r.at, dt.add(start, "-1 year"), "day", options),
    (r) => dt.diff(r.day, null, "day"),
    (r) => dt.same(r.day, start),
    (r) => dt.same(r.at, r.day, "year"),
    (r) => dt.format(dt.floor(r.at, "quarter"), "yyyy-MM"),
    (r) => dt.format(r.at, "EEE HH:mm XXX", options),
    (r) => dt.parse(r.text, "d.M.yy", { firstYear: 1950 }),
    (r) => (r.n > 5 ? dt.floor(r.at, "never") : r.day),
  ]) {
    const typeIn = (frame) => frame.add("x", callback).schema().columns.at(-1).type;
    assert.equal(typeIn(df), typeIn(df.head(1000)), String(callback));
    assert.equal(firstUnknown(readCallback(callback, ROW)), undefined, String(callback));
    assert.deepEqual(df.add("x", callback).x.toArray(), df.toObjects().map(callback), String(callback));
  }
});

test("a long frame gives the same errors, and sees changed options", () => {
  assert.throws(() => df.add("x", (r) => dt.floor(r.at, "mnth")), /row 0: .* Did you mean "month"/);
  assert.throws(() => df.add("x", (r) => dt.parse(r.text, "M.d.yy")), /row 12: dt.parse: "13.2.22"/);
  const where = { zone: "UTC" };
  const hour = (r) => dt.hour(r.day, where);
  assert.equal(df.add("x", hour).x.max(), 0);
  where.zone = "Asia/Tokyo";
  assert.equal(df.add("x", hour).x.max(), 9);
});
