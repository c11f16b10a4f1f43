import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseArray } from "../../../dist/frame/io/sql/postgres-array.js";

const pieces = fc.string({
  unit: fc.constantFrom("{", "}", ",", '"', "\\", "a", " ", "NULL", "\n", "[", "="),
});

test("any array of text parses back", () => {
  const print = (item) =>
    Array.isArray(item)
      ? `{${item.map(print)}}`
      : item === null
        ? "NULL"
        : `"${item.replace(/["\\]/g, "\\$&")}"`;
  const row = fc.array(fc.option(pieces));
  fc.assert(
    fc.property(fc.oneof(row, fc.array(row)), (array) => assert.deepEqual(parseArray(print(array)), array)),
    { seed: 1, numRuns: 300 },
  );
});

test("any other text gives an array or nothing", () => {
  fc.assert(
    fc.property(pieces, (text) => Array.isArray(parseArray(text) ?? [])),
    { seed: 1, numRuns: 2000 },
  );
  for (const text of ["", "{", "{a}}", '{"a}', "{a}{b}", "a"]) assert.equal(parseArray(text), undefined);
});
