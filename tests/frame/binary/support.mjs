import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { toDataFrame, TypeframeError } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "typeframe-binary-"));
after(() => rmSync(folder, { recursive: true, force: true }));

const notices = [];
host.notify = (message) => notices.push(message);

/** The result of some work, and what the user was told meanwhile. */
export async function noticed(work) {
  notices.length = 0;
  return [await work(), notices.join("\n")];
}

/** Runs a script of this folder in the project's Python, and parses what it prints. */
export function python(script, ...args) {
  const command = [join(root, "tests/frame/binary", script), ...args];
  const text = execFileSync(join(root, ".venv/bin/python"), command, {
    maxBuffer: 2 ** 29,
    encoding: "utf8",
  });
  return text && JSON.parse(text);
}

export const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);

export function types(df) {
  return String(df.schema());
}

export function assertSameFrame(actual, expected) {
  assert.deepEqual(actual.toObjects(), expected.toObjects());
  assert.equal(types(actual), types(expected));
}

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 16 }),
  fc.constantFrom("", "=1+1", " a ", "_x0041_", "007"),
);
export const names = fc.oneof(
  text,
  fc.constantFrom("__proto__", "constructor", "a", "A", 'q"t', "a.b", "x\ny", "1"),
);

export const leaves = {
  int: fc.integer(),
  float: fc.double(),
  bigint: fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  boolean: fc.boolean(),
  string: text,
  date: fc.integer({ min: -9999999, max: 9999999 }).map((days) => new Date(days * 86_400_000)),
  timestamp: fc.date({ noInvalidDate: true }),
  bytes: fc.uint8Array({ maxLength: 15 }),
  nothing: fc.constant(null),
};

export const mixed = fc.oneof(...Object.values(leaves), fc.constant({ $date: [1, { $$: 2n ** 70n }] }));

/** Frames of any shape, whose leaves are of the given kinds. */
export function frames(kinds, { lists = true } = {}) {
  const orNull = (cell) => fc.constantFrom(cell, fc.option(cell, { freq: 3 }));
  const record = (depth) =>
    fc
      .uniqueArray(fc.tuple(names, column(depth)), { minLength: 1, maxLength: 4, selector: ([name]) => name })
      .map((fields) =>
        fc
          .tuple(...fields.map(([, cell]) => cell))
          .map((cells) => Object.fromEntries(cells.map((cell, k) => [fields[k][0], cell]))),
      );
  const column = (depth) => {
    const leaf = fc.constantFrom(...kinds);
    if (depth === 0) return leaf.chain(orNull);
    const list = lists ? column(depth - 1).map((item) => fc.array(item, { maxLength: 3 })) : leaf;
    return fc.oneof(leaf, leaf, list, record(depth - 1)).chain(orNull);
  };
  return record(3)
    .chain((row) => fc.array(row, { minLength: 1, maxLength: 30, size: "max" }))
    .map((rows) => toDataFrame(rows));
}

/** Reads damaged copies of a file. Each must give our own error, or a frame that can be read to its end. */
export async function fuzz(bytes, reader, numRuns) {
  let refused = 0;
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const copy = Buffer.from(bytes);
    for (const [at, byte] of edits) copy[at] = byte;
    try {
      const df = await reader(copy);
      if (df.rowCount < 10_000) assert.equal(df.toObjects().length, df.rowCount);
    } catch (error) {
      if (!(error instanceof TypeframeError)) throw error;
      refused++;
    }
  });
  await fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
  assert.ok(refused > numRuns / 20, `only ${refused} damaged files were refused`);
}
