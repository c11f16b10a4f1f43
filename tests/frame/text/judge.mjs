import assert from "node:assert/strict";
import { DuckDBInstance } from "@duckdb/node-api";
import { read } from "typeframe";
import "./support.mjs";

const duckdb = await (await DuckDBInstance.create()).connect();
const DATE_FORMATS =
  "['%Y-%m-%d', '%Y-%m-%dT%H:%M:%S', '%Y-%m-%d %H:%M:%S', '%Y/%m/%d %H:%M:%S', '%b %d %Y']";

/** DuckDB cuts the file into cells and converts them. Where it finds a type, we must have found one too. */
export async function assertLikeDuckDb(path, { settings = "", decimal = "." } = {}) {
  const frame = await read(path);
  const file = `read_csv($1, sample_size = -1, header = true ${settings}`;
  const guessed = (await duckdb.runAndReadAll(`from ${file}) limit 0`, [path])).columnTypes().map(String);
  const { columns } = frame.schema();
  assert.equal(columns.length, guessed.length, path);
  const casts = columns.map(({ name, type }, c) => {
    assert.ok(type !== "string" || guessed[c] === "VARCHAR", `${name} of ${path} should be ${guessed[c]}`);
    const cell = `#${c + 1}`;
    if (type === "int" || type === "float") return `replace(${cell}, '${decimal}', '.')::double`;
    return type === "date" || type === "timestamp" ? `strptime(${cell}, ${DATE_FORMATS})` : `trim(${cell})`;
  });
  const expected = (
    await duckdb.runAndReadAll(`select ${casts} from ${file}, all_varchar = true)`, [path])
  ).getColumnsJS();
  columns.forEach(({ name }, c) => {
    const ours = frame.getColumn(name).toArray();
    const theirs = expected[c].map((cell, row) =>
      ours[row] === null && /^(NA|N\/A|null|)$/.test(cell) ? null : cell,
    );
    assert.deepEqual(ours, theirs, `${name} of ${path}`);
  });
  return frame;
}
