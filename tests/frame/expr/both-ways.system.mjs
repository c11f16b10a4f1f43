// Random callbacks, run from their trees and by calling. The judge is the callback itself, on plain objects.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { toDataFrame } from "typeframe";
import { columnByCalling } from "../../../dist/frame/engine/rows/by-calling.js";
import { columnByTree, rowsByTree, valuesByTree } from "../../../dist/frame/engine/rows/by-tree.js";
import { inputsOf, parametersOf } from "../../../dist/frame/engine/rows/inputs.js";
import { cellsOf } from "../../../dist/frame/engine/values/cells.js";
import { readCallback } from "../../../dist/frame/expr/read-callback.js";
import { firstUnknown } from "../../../dist/frame/expr/tree.js";
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { typeSchemaOf } from "../../../dist/frame/storage/schema-of.js";
import { callbacks, closureOf, randomRows } from "./random-callbacks.mjs";

/** `RUNS=10` tries ten times as many, from another seed. */
const RUNS = Number(process.env.RUNS ?? 1);

/** A failure names one row, and does not print them all. */
function assertSame(actual, expected, message) {
  assert.equal(actual.length, expected.length, message);
  const at = expected.findIndex((x, i) => !isSame(x, actual[i]));
  if (at >= 0) assert.deepEqual({ message, at, value: actual[at] }, { message, at, value: expected[at] });
}

/** The results up to the first error, and that error. */
function judge(callback, rows) {
  const values = [];
  try {
    for (const row of rows) values.push(callback(row, values.length));
    return { values };
  } catch (error) {
    return { values, error };
  }
}

const isInvalid = (value) => value instanceof Date && Number.isNaN(value.getTime());
const isSame = (a, b) => Object.is(a, b) || (isInvalid(a) && isInvalid(b)) || isDeepStrictEqual(a, b);
const kindOf = (value) => (value instanceof Date ? "time" : Array.isArray(value) ? "list" : typeof value);
const KINDS = { int: "number", float: "number", date: "time", timestamp: "time", group: "object" };

function assertFits(value, { kind, canBeNull, canBeUndefined }) {
  if (value == null) assert.ok(value === null ? canBeNull : canBeUndefined, `${value} is not in the type`);
  else if (kind !== "mixed" && kind !== "object") assert.equal(kindOf(value), KINDS[kind] ?? kind);
}

test("a tree has the type, the values, the rows and the column of its callback, and does nothing else", () => {
  const rows = randomRows(120);
  const data = dataOf(toDataFrame(rows));
  const some = Int32Array.from(rows.keys()).filter((i) => i % 3 > 0);
  let ran = 0;
  const property = fc.property(callbacks, fc.boolean(), (text, isPartial) => {
    const { callback, log } = closureOf(text);
    const inputs = inputsOf(data, isPartial ? some : undefined);
    const tree = readCallback(callback, parametersOf(inputs));
    assert.deepEqual(log, [], "reading ran code");
    if (firstUnknown(tree)) return;
    const positions = [...(inputs.rows ?? rows.keys())];
    const { values, error } = judge((i) => callback(rows[i], i), positions);
    assert.deepEqual(log, [], "a callback with effects was read");
    const found = rowsByTree(tree, inputs, !isPartial);
    if (error) return assert.equal(found, undefined, `the tree did not throw: ${error}`);
    if (!found) return;
    values.forEach((value) => assertFits(value, tree.type));
    ran++;
    assertSame(
      [...found],
      positions.filter((_, k) => Boolean(values[k]) === !isPartial),
      "rows",
    );
    const mapped = valuesByTree(tree, inputs);
    if (mapped) assertSame(mapped, values, "values");
    const column = columnByTree("add", tree, inputs);
    if (!column) return;
    assertSame(
      cellsOf(column),
      values.map((value) => value ?? null),
      "cells",
    );
    assert.equal(column.type, columnByCalling({ verb: "add", inputs, callback }).type);
  });
  fc.assert(property, { seed: 7 * RUNS, numRuns: 2500 * RUNS });
  assert.ok(ran > 1000 * RUNS, `only ${ran} ran from their trees`);
});

// On both sides of each size at which a verb changes its way.
for (const [length, numRuns] of [
  [0, 50],
  [1, 100],
  [90, 200],
  [2100, 80],
  [5100, 120],
  [100_100, 8],
]) {
  test(`verbs give the same results, errors and order of effects at ${length} rows`, () => {
    const rows = randomRows(length);
    const df = toDataFrame(randomRows(Math.max(length, 90)))
      .head(length)
      .addId();
    const property = fc.property(callbacks, (text) => {
      const [plain, ours] = [closureOf(text), closureOf(text)];
      const check = (verb, run, expectedOf) => {
        const { values, error } = judge(plain.callback, rows);
        if (error)
          assert.throws(run, (thrown) => thrown.row === values.length && thrown.cause.name === error.name);
        else if (verb === "add" && values.some(isInvalid)) assert.throws(run, /holds an Invalid Date/);
        else assertSame(run(), expectedOf(values), verb);
        assertSame(ours.log, plain.log, `the effects of ${verb}`);
        // The next verb must see the variables' new values.
        plain.change();
        ours.change();
      };
      check(
        "map",
        () => df.map(ours.callback),
        (values) => values,
      );
      check(
        "filter",
        () => df.filter(ours.callback).id.toArray(),
        (values) => [...values.keys()].filter((i) => values[i]),
      );
      check(
        "add",
        () => cellsOf(dataOf(df.add("y", ours.callback)).columns.at(-1)),
        (values) => values.map((value) => value ?? null),
      );
    });
    fc.assert(property, { seed: length + RUNS, numRuns: numRuns * RUNS });
  });
}

test("an object literal gives the same column group from its tree as by calling", () => {
  const data = dataOf(toDataFrame(randomRows(120)));
  const inputs = inputsOf(data);
  let ran = 0;
  const property = fc.property(callbacks, callbacks, (first, second) => {
    const { callback } = closureOf(
      `((f, g) => (r, i) => { const b = f(r, i); return { b, inner: { x: g(r, i), one: 1 }, "7": r.w }; })(${first}, ${second})`,
    );
    const tree = readCallback(callback, parametersOf(inputs));
    const column = firstUnknown(tree) ? undefined : columnByTree("add", tree, inputs);
    if (!column) return;
    ran++;
    const called = columnByCalling({ verb: "add", inputs, callback });
    assert.deepEqual(typeSchemaOf(column), typeSchemaOf(called));
    assertSame(cellsOf(column), cellsOf(called), "cells");
  });
  fc.assert(property, { seed: 11 * RUNS, numRuns: 300 * RUNS });
  assert.ok(ran > 50 * RUNS, `only ${ran} ran from their trees`);
});
