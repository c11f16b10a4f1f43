// Seeded tables in the shape of the H2O db-benchmark, written once by DuckDB and kept in .cache/.
import { join } from "node:path";
import { cachedFolder } from "../harness/cache.mjs";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";

const draw = (salt, count) => `(hash(hash(i) + ${salt}::hugeint) % ${count})::int + 1`;
const label = (number, digits) => `printf('id%0${digits}d', ${number})`;
const float = (salt) => `(${draw(salt, 100_000_000)}) / 1000000::double`;
// A multiplier with no factor in common with the row count visits every key once.
const uniqueKey = (rows, step, from) => `((i * ${step}) % ${rows} + ${from})::int as key`;

function mainColumns(rows, variant) {
  const many = Math.max(10, rows / 100);
  const columns = Object.entries({
    id1: label(draw(1, 100), 3),
    id2: label(draw(2, 100), 3),
    id3: label(draw(3, many), 10),
    id4: draw(4, 100),
    id5: draw(5, 100),
    id6: draw(6, many),
    v1: draw(7, 5),
    v2: draw(8, 15),
    v3: float(9),
  }).map(([name, value], k) => `case when ${draw(100 + k, 20)} > 1 then ${value} end as ${name}`);
  if (variant === undefined) return columns;
  // Another schema: the columns in another order, with one more of its own name and type.
  const extra = [float(20), label(draw(21, 9), 1), "i % 2 = 0", "date '2020-01-01' + (i % 999)::int"][
    variant % 4
  ];
  return [`${extra} as extra${variant}`, ...columns.slice(variant % 9), ...columns.slice(0, variant % 9)];
}

/** The folder with the tables of this size. A `variant` has the same columns in a different schema. */
export const tablesFor = (rows, variant) =>
  cachedFolder(variant === undefined ? `${rows}` : `${rows}-${variant}`, (draft) =>
    withDuckDb((db) => writeTables(db, draft, rows, variant)),
  );

async function writeTables(db, draft, rows, variant) {
  const write = async (name, count, columns, formats) => {
    await db.run(`create or replace table t as select ${columns} from range(${count}) r(i)`);
    for (const format of formats) await db.run(`copy t to ${quoted(join(draft, `${name}.${format}`))}`);
  };
  const leftColumns = mainColumns(rows).filter((column) => /as (id1|id3|id4|v3)$/.test(column));
  await write("x", rows, mainColumns(rows, variant), ["csv", "jsonl", "parquet"]);
  await write(
    "small",
    90,
    ["(i + 1)::int as id4", `${label("i + 1", 3)} as label`, `${float(30)} as w`],
    ["csv"],
  );
  await write("left", rows, [uniqueKey(rows, 7_654_321, 1), ...leftColumns], ["csv"]);
  await write(
    "right",
    rows,
    [uniqueKey(rows, 3_141_593, rows / 10 + 1), `${label(draw(31, 100), 3)} as label`, `${float(32)} as w`],
    ["csv"],
  );
}
