// Columns of text that hardly repeats, long enough for threads and for the batched search.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { read } from "typeframe";
import { csv, inFolder, seeded, types } from "./support.mjs";

const next = seeded(1);
const texts = [];
for (let i = 0; i < 250_000; i++) {
  const fresh = `${i} é${["", ", a", ' "b"', "\nc"][next(4)]}`.padEnd(next(5) ? next(110) : 0, "xyz");
  texts.push(next(50) ? (i > 0 && next(i < 200_000 ? 40 : 2) === 0 ? texts[next(i)] : fresh) : null);
}

async function check(name) {
  const frame = await read(inFolder(name));
  assert.deepEqual(frame.text.toArray(), texts);
  // Equal strings must have got one code, whichever thread met them.
  assert.equal(frame.select("text").distinct().rowCount, new Set(texts).size);
  return frame;
}

test("free text keeps its values, and equal ones stay equal, in CSV, JSON and Parquet", async () => {
  const cell = (text) => (text === null ? "" : `"${text.replaceAll('"', '""')}"`);
  const padding = "p".repeat(20);
  writeFileSync(
    inFolder("free.csv"),
    `text,pad\n${texts.map((text) => `${cell(text)},${padding}\n`).join("")}`,
  );
  writeFileSync(inFolder("free.jsonl"), texts.map((text) => `${JSON.stringify({ text })}\n`).join(""));
  // A thread that has started takes part in the next read from its beginning.
  for (const name of ["free.csv", "free.jsonl"]) await check(name);
  await (await check("free.csv")).write(inFolder("free.parquet"));
  await check("free.parquet");
});

test("more distinct dates than are remembered, and one that does not exist", async () => {
  const days = Array.from({ length: 60_000 }, () => new Date((next(40_000) - 20_000) * 86_400_000));
  const text = `day,n\n${days.map((day) => `${day.toISOString().slice(0, 10)},1\n`).join("")}`;
  assert.deepEqual((await csv(text)).day.toArray(), days);
  assert.equal(types(await csv(`${text}2023-02-29,1\n`)), "day: string; n: int");
  assert.equal(types(await csv(`${text}2023-02-28T01:00,1\n`)), "day: timestamp; n: int");
});
