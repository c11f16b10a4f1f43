import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { BLOCK, listMarked } from "../../../dist/frame/engine/rows/marked-rows.js";
import { bothValid } from "../../../dist/frame/storage/validity.js";

const bytes = (length) =>
  fc.oneof(
    fc.uint8Array({ minLength: length, maxLength: length }),
    fc.constant(new Uint8Array(length).fill(255)),
  );

test("the marked rows of any part of a block are listed in order", () => {
  const place = fc.integer({ min: 0, max: BLOCK - 1 });
  const property = fc.property(
    bytes((2 * BLOCK) / 8),
    fc.constantFrom(0, BLOCK),
    place,
    place,
    (marks, block, p, q) => {
      const [start, end] = [block + Math.min(p, q), block + Math.max(p, q) + 1];
      const expected = [];
      for (let i = start; i < end; i++)
        if (marks[Math.floor(i / 8)] & (2 ** (i % 8))) expected.push(i - block);
      const out = new Uint8Array(BLOCK);
      const count = listMarked(marks, start, end, new DataView(out.buffer));
      assert.deepEqual([...out.subarray(0, count)], expected);
    },
  );
  const full = [new Uint8Array((2 * BLOCK) / 8).fill(255), BLOCK, 0, BLOCK - 1];
  fc.assert(property, { seed: 7, numRuns: 500, examples: [full] });
});

test("long bitmaps combine wherever they start and end", () => {
  const [offset, rows] = [fc.constantFrom(0, 1, 4), fc.integer({ min: 8180, max: 8260 })];
  const property = fc.property(bytes(1040), bytes(1040), offset, offset, rows, (a, b, i, j, length) => {
    const expected = Array.from({ length: Math.ceil(length / 8) }, (_, k) => a[i + k] & b[j + k]);
    assert.deepEqual([...bothValid(a.subarray(i), b.subarray(j), length)], expected);
  });
  fc.assert(property, { seed: 7 });
});
