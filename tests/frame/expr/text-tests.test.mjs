// Text that came from a file is compared and searched as bytes. The judge is JavaScript's own methods on the strings.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf } from "typeframe";
import { wrapFrame } from "../../../dist/frame/handles/frame.js";
import { groupData, intData, stringData } from "../../../dist/frame/storage/data.js";
import { Dictionary } from "../../../dist/frame/storage/dictionary.js";

const LENGTH = 5008;
const textOf = (units, maxLength) =>
  fc.array(fc.constantFrom(...units), { maxLength }).map((all) => all.join(""));
const LETTERS = ["a", "a", "b", "é", "😀", "\ufffd"];

/** Every eighth row is null. */
function frameOfBytes(entries) {
  const offsets = [0];
  for (const entry of entries) offsets.push(offsets.at(-1) + Buffer.byteLength(entry));
  const dictionary = Dictionary.fromUtf8(Buffer.from(entries.join("")), Int32Array.from(offsets));
  const ids = Int32Array.from({ length: LENGTH }, (_, i) => i);
  const text = stringData(
    ids.map((i) => (i >> 1) % entries.length),
    dictionary,
    new Uint8Array(LENGTH / 8).fill(254),
  );
  return wrapFrame(groupData(["id", "s"], [intData(ids), text], LENGTH));
}

test("===, includes, startsWith and endsWith find the rows that they find on strings", () => {
  const dictionaries = fc.uniqueArray(textOf(LETTERS, 4), { minLength: 1, maxLength: 40, size: "max" });
  const property = fc.property(dictionaries, textOf([...LETTERS, "\ud83d"], 2), (entries, word) => {
    const rows = Array.from({ length: LENGTH }, (_, id) => ({
      id,
      s: id % 8 ? entries[(id >> 1) % entries.length] : null,
    }));
    const frames = [
      frameOfBytes(entries),
      dataFrameOf({ id: rows.map((r) => r.id), s: rows.map((r) => r.s) }),
    ];
    for (const passes of [
      (r) => r.s === word,
      (r) => word !== r.s,
      (r) => r.s !== null && r.s.includes(word),
      (r) => r.s !== null && r.id > 9 && r.s.startsWith(word),
      (r) => r.s === null || !r.s.endsWith(word),
    ]) {
      const expected = rows
        .filter(passes)
        .map((r) => r.id)
        .join();
      for (const df of frames) assert.ok(df.filter(passes).id.toArray().join() === expected, `${passes}`);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});
