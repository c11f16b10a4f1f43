import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { Cursor } from "../../../dist/frame/io/parquet/cursor.js";
import { Page } from "../../../dist/frame/io/parquet/page.js";
import { unpackSnappy } from "../../../dist/frame/io/parquet/snappy.js";
import { varint } from "./support.mjs";

// A reader uses its buffers for page after page, so each block here meets what the last one left.
const [packed, out] = [new Cursor(), new Page()];

function unpack(block, size) {
  packed.reset(block.length).bytes.set(block);
  unpackSnappy(packed, block.length, out.reset(size));
  assert.equal(out.end, size);
  return out.bytes.slice(0, size);
}

const littleEndian = (n, width) => Array.from({ length: width }, (_, k) => (n >>> (8 * k)) & 255);

/** `width` is the number of bytes for the length after the tag. */
function literal(bytes, width = 0) {
  const n = bytes.length - 1;
  return [(width === 0 ? n : 59 + width) << 2, ...littleEndian(n, width), ...bytes];
}

/** `width` is the number of bytes for the distance after the tag. */
function copy(distance, length, width) {
  if (width === 1) return [1 | ((length - 4) << 2) | ((distance >> 8) << 5), distance & 255];
  return [(width === 2 ? 2 : 3) | ((length - 1) << 2), ...littleEndian(distance, width)];
}

const unpackRuns = (size, ...runs) => unpack([...varint(size), ...runs.flat()], size);

test("a copy that overlaps itself repeats its bytes", () => {
  const abc = literal([...Buffer.from("abc")]);
  const bytes = unpackRuns(17, abc, copy(1, 4, 1), copy(7, 3, 2), copy(2, 7, 4));
  assert.equal(Buffer.from(bytes).toString(), "abcccccabcbcbcbcb");
});

test("what another library packs is unpacked", () => {
  const words = fc.array(fc.uint8Array({ minLength: 1, maxLength: 200, size: "medium" }), { minLength: 1 });
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3000, size: "max" });
  const property = fc.property(words, picks, (words, picks) => {
    const bytes = Uint8Array.from(picks.flatMap((pick) => [...words[pick % words.length]]));
    assert.deepEqual(unpack(snappyCompress(bytes), bytes.length), bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("every form of run is unpacked, also those that packers rarely write", () => {
  const width = fc.integer({ min: 0, max: 4 });
  const bytes = fc.oneof(
    ...[17, 300].map((maxLength) => fc.uint8Array({ minLength: 1, maxLength, size: "max" })),
  );
  const text = fc.record({ bytes, width });
  const repeat = fc.record({
    back: fc.oneof(fc.nat(20), fc.nat(5000)),
    length: fc.integer({ min: 1, max: 64 }),
    width: fc.constantFrom(1, 2, 4),
  });
  const others = fc.array(fc.oneof(text, repeat), { maxLength: 200, size: "max" });
  const property = fc.property(text, others, (first, others) => {
    const expected = [];
    const runs = [first, ...others].map(({ bytes, back, length, width }) => {
      if (bytes) {
        expected.push(...bytes);
        return literal(bytes, Math.max(width, bytes.length > 256 ? 2 : bytes.length > 60 ? 1 : 0));
      }
      const distance = 1 + (back % Math.min(expected.length, width === 1 ? 2047 : 65535));
      const count = width === 1 ? 4 + (length % 8) : length;
      for (let k = 0; k < count; k++) expected.push(expected.at(-distance));
      return copy(distance, count, width);
    });
    assert.deepEqual(unpackRuns(expected.length, ...runs), Uint8Array.from(expected));
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test("a block that is not valid is refused", () => {
  const start = literal([1, 2, 3, 4, 5, 6, 7, 8]);
  const blocks = {
    "too few bytes": [9, start],
    "a literal past the size": [10, start, literal([1, 2, 3])],
    "a copy past the size": [11, start, copy(8, 4, 1)],
    "a long copy past the size": [40, start, copy(8, 33, 2)],
    "runs after the last byte": [8, start, literal([1])],
    "a cut literal": [12, start, literal([1, 2, 3, 4]).slice(0, -1)],
    "a cut copy": [12, start, copy(8, 4, 2).slice(0, -1)],
    "a literal of 4 GB": [12, start, [63 << 2, 255, 255, 255, 255]],
    "a distance of 4 GB": [12, start, copy(2 ** 32 - 1, 4, 4)],
  };
  for (const width of [1, 2, 4]) {
    blocks[`no distance, in ${width}`] = [12, start, copy(0, 4, width)];
    blocks[`a copy from before the start, in ${width}`] = [12, start, copy(9, 4, width)];
  }
  for (const [name, block] of Object.entries(blocks)) {
    assert.throws(() => unpackRuns(...block), /a Snappy block is not valid/, name);
  }
  assert.throws(() => unpack([8, ...start], 9), /a Snappy block has the wrong size/);
});
