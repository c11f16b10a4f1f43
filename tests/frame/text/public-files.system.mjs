// Other people's files, read with no options, and judged by DuckDB and JSON.parse.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { read } from "typeframe";
import { assertLikeDuckDb } from "./judge.mjs";

const inPackage = (path) => fileURLToPath(new URL(`../../../node_modules/${path}`, import.meta.url));

test("all of csv-spectrum", async () => {
  const names = readdirSync(inPackage("csv-spectrum/csvs"));
  assert.ok(names.length >= 12);
  for (const name of names) {
    const path = inPackage(`csv-spectrum/csvs/${name}`);
    const expected = [
      JSON.parse(readFileSync(inPackage(`csv-spectrum/json/${name.replace("csv", "json")}`))),
    ].flat();
    // This expectation has another phone number than its CSV.
    if (name === "location_coordinates.csv") expected[0]["Contact Phone Number"] = "2095257564";
    assert.deepEqual((await read(path, { types: "string" })).toObjects(), expected, name);
    const spelt = (await read(path))
      .toObjects()
      .map((row) =>
        Object.values(row).map((cell) =>
          typeof cell === "string" ? cell : cell === null ? "" : JSON.stringify(cell),
        ),
      );
    const compact = (cell) => (cell.startsWith("{") ? JSON.stringify(JSON.parse(cell)) : cell);
    assert.deepEqual(
      spelt,
      expected.map((row) => Object.values(row).map(compact)),
      name,
    );
  }
});

const vega = readdirSync(inPackage("vega-datasets/data"));

test("every CSV and TSV of vega-datasets", async () => {
  const names = vega.filter((name) => /\.[ct]sv$/.test(name));
  assert.ok(names.length > 20);
  for (const name of names) await assertLikeDuckDb(inPackage(`vega-datasets/data/${name}`));
});

function assertSame(ours, theirs, place) {
  if (ours instanceof Date) return assert.equal(ours.getTime(), Date.parse(theirs), place);
  if (ours === null || typeof ours !== "object")
    return ours === (theirs ?? null) || assert.equal(ours, theirs, place);
  for (const key in theirs) if (!(key in ours)) assert.fail(`${place} lacks ${key}`);
  for (const key in ours) assertSame(ours[key], theirs[key], place);
}

test("every JSON of vega-datasets", async () => {
  const names = vega.filter((name) => name.endsWith(".json"));
  assert.ok(names.length > 40);
  for (const name of names) {
    const path = inPackage(`vega-datasets/data/${name}`);
    const whole = JSON.parse(readFileSync(path, "utf8"));
    const { features, ...wrapper } = whole;
    assertSame(
      (await read(path)).toObjects(),
      features?.map((row) => ({ ...row, wrapper })) ?? [whole].flat(),
      name,
    );
  }
});
