// The decoders of a Parquet page, against runs that are packed here a bit at a time.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf } from "typeframe";
import { Page } from "../../../dist/frame/io/parquet/page.js";
import { readBitmap, readRuns } from "../../../dist/frame/io/parquet/runs.js";
import { lookUp, spreadPage } from "../../../dist/frame/io/parquet/spread.js";
import { folder, root, varint } from "./support.mjs";

// A reader uses one for page after page, so each case meets what the last one left.
const page = new Page();
page.reset(0).bytes.fill(0xa5);

function load(bytes) {
  page.reset(bytes.length).bytes.set(bytes);
  return page;
}

function packBits(values, width) {
  const bytes = new Array(Math.ceil((values.length * width) / 8)).fill(0);
  for (let bit = 0; bit < values.length * width; bit++) {
    bytes[bit >> 3] |= ((values[Math.floor(bit / width)] >>> (bit % width)) & 1) << (bit & 7);
  }
  return bytes;
}

/** Runs of both kinds, and their values. The last may be cut short, as a page's count does. */
function runsOf(width) {
  const value = fc.nat(2 ** 32 - 1).map((n) => n % 2 ** width);
  const repeated = fc.tuple(value, fc.integer({ min: 1, max: 200 })).map(([value, count]) => ({
    bytes: [...varint(2 * count), ...packBits([value], width)],
    values: new Array(count).fill(value),
  }));
  const eight = fc.array(value, { minLength: 8, maxLength: 8 });
  const packed = fc.array(eight, { minLength: 1, maxLength: 70, size: "max" }).map((groups) => ({
    bytes: [...varint(2 * groups.length + 1), ...packBits(groups.flat(), width)],
    values: groups.flat(),
  }));
  return fc.tuple(fc.array(fc.oneof(repeated, packed), { minLength: 1 }), fc.nat(7)).map(([runs, cut]) => {
    const values = runs.flatMap((run) => run.values);
    return {
      bytes: runs.flatMap((run) => run.bytes),
      values: values.slice(0, Math.max(1, values.length - cut)),
    };
  });
}

const wordsAt = (address, count) => [...new Uint32Array(page.bytes.buffer, address, count)];

test("runs of every width", () => {
  for (let width = 0; width <= 32; width++) {
    const property = fc.property(runsOf(width), ({ bytes, values }) => {
      assert.deepEqual(wordsAt(readRuns(load(bytes), width, values.length), values.length), values);
    });
    fc.assert(property, { seed: width, numRuns: 10 });
  }
});

test("runs of bits go on from any bit of a bitmap, and leave the rest clear", () => {
  const before = fc.array(fc.nat(1), { maxLength: 20, size: "max" });
  const property = fc.property(before, runsOf(1), (before, { bytes, values }) => {
    const expected = [...packBits([...before, ...values], 1), 0, 0];
    const bitmap = new Uint8Array(expected.length);
    bitmap.set(packBits(before, 1));
    readBitmap(load(bytes), bitmap, before.length, values.length);
    assert.deepEqual([...bitmap], expected);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("runs that go beyond their page are refused", () => {
  const endless = new Array(40).fill(255);
  for (const bytes of [[], [2 * 16], [2 * 8, 1], [2 * 2 + 1, 255], [0, 0, 0, 0], [255, 255], endless]) {
    const count = bytes === endless ? 1000 : 16;
    assert.throws(() => readRuns(load(bytes), 1, count), /a page ends before its values do/);
    assert.throws(() => readBitmap(load(bytes), new Uint8Array(200), 0, count), /a page ends before/);
  }
});

test("indices give their entries, and one outside the dictionary is refused wherever it stands", () => {
  for (const width of [1, 2, 3]) {
    const entry = (index) => [10 * index, 10 * index + 1, 10 * index + 2].slice(0, width);
    page.keepDictionary(Int32Array.from([0, 1, 2].flatMap(entry)));
    const read = (indices) => lookUp(load([2, 3, ...packBits(indices, 2)]), 7, 3, width);
    const indices = [2, 0, 1, 1, 0, 2, 1];
    assert.deepEqual(wordsAt(read(indices), 7 * width), indices.flatMap(entry));
    for (let k = 0; k < 7; k++) assert.throws(() => read(indices.with(k, 3)), /outside its dictionary/);
  }
});

test("values of any width go to the valid rows, and no other row is touched", () => {
  const rows = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 4000, max: 9000 }));
  const pattern = fc.array(fc.nat(1), { minLength: 1, maxLength: 61, size: "max" });
  const property = fc.property(
    fc.integer({ min: 1, max: 4 }),
    fc.nat(20),
    rows,
    pattern,
    (width, start, rows, pattern) => {
      const end = start + rows;
      const bits = Array.from({ length: end + 9 }, (_, row) => pattern[row % pattern.length]);
      const values = [];
      const expected = Int32Array.from({ length: bits.length * width }, (_, k) => {
        const row = Math.floor(k / width);
        if (row < start || row >= end) return -1;
        return bits[row] ? values[values.push(Math.imul(k + 1, 0x01020305)) - 1] : 0;
      });
      const out = new Int32Array(expected.length).fill(-1);
      load([9, ...new Uint8Array(Int32Array.from(values).buffer)]);
      spreadPage(page, 1, values.length / width, {
        out,
        width,
        validity: Uint8Array.from(packBits(bits, 1)),
        start,
        end,
      });
      assert.deepEqual(out, expected);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 150 });
});

test("a page and its dictionary survive a move to a larger memory", () => {
  const count = page.bytes.length / 4;
  page.keepDictionary(Int32Array.of(7, 8));
  const from = lookUp(load([1, ...varint(2 * count), 1]), count, 2, 1);
  assert.ok(page.bytes.length > 4 * count);
  assert.ok(wordsAt(from, count).every((value) => value === 8));
});

test("without WebAssembly, the error says so and does not blame the file", async () => {
  const path = join(folder, "sound.parquet");
  await dataFrameOf("a")(1).writeParquet(path);
  const script = 'require("./dist").read(process.argv[1]).catch((error) => console.log(error.message))';
  const said = execFileSync(process.execPath, ["--jitless", "-e", script, path], {
    cwd: root,
    stdio: "pipe",
  });
  assert.match(String(said), /WebAssembly could not start[^]*without --jitless/);
});
