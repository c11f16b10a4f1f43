import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bothValid } from "../../../dist/frame/storage/validity.js";

const bytes = (length) =>
  fc.oneof(
    fc.uint8Array({ minLength: length, maxLength: length }),
    fc.constant(new Uint8Array(length).fill(255)),
  );

test("long bitmaps combine wherever they start and end", () => {
  const [offset, rows] = [fc.constantFrom(0, 1, 4), fc.integer({ min: 8180, max: 8260 })];
  const property = fc.property(bytes(1040), bytes(1040), offset, offset, rows, (a, b, i, j, length) => {
    const expected = Array.from({ length: Math.ceil(length / 8) }, (_, k) => a[i + k] & b[j + k]);
    assert.deepEqual([...bothValid(a.subarray(i), b.subarray(j), length)], expected);
  });
  fc.assert(property, { seed: 7 });
});
