// What users stored with typeframe 0.1.0 opens whole.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { read } from "typeframe";
import { FILES } from "./stored-files.mjs";

const folder = new URL("files/", import.meta.url);

for (const { name, rows, read: options } of FILES) {
  test(`${name} reads back as it was written`, async () => {
    const frame = await read(new URL(name, folder), options);
    assert.deepEqual(frame.columnNames(), Object.keys(rows[0]));
    assert.deepEqual(frame.toObjects(), rows);
  });
}

test("every stored file is checked", () => {
  const stored = readdirSync(folder).filter((name) => !name.startsWith("."));
  assert.deepEqual(stored.sort(), FILES.map(({ name }) => name).sort());
});
