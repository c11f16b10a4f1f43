// Each engine writes its answer to a file, and DuckDB compares two such files cell by cell.
import { quoted, withDuckDb } from "../harness/duckdb.mjs";

const isNumber = (type) => /INT|DOUBLE|FLOAT|DECIMAL/.test(type);
const isTime = (type) => /DATE|TIMESTAMP/.test(type);

/** Says how the answers in two files differ, if they do. Rows must be in the same order, unless there is a `key`. */
export function difference(first, second, { key }) {
  return withDuckDb(async (db) => {
    const query = async (sql) => (await db.runAndReadAll(sql)).getRowsJson();
    const open = async (name, path) => {
      await db.run(`create table ${name} as from ${quoted(path)} ${key ? `order by ${key}` : ""}`);
      const types = new Map(await query(`select column_name, column_type from (describe ${name})`));
      const [[rows]] = await query(`select count(*)::int from ${name}`);
      return { types, rows, shape: `${rows} rows of ${[...types.keys()].sort().join(", ")}` };
    };
    const [a, b] = [await open("a", first), await open("b", second)];
    if (a.shape !== b.shape) return `${a.shape}\n${b.shape}`;
    if (a.rows === 0) return undefined;

    const same = ([name, type]) => {
      const [x, y] = [`a."${name}"`, `b."${name}"`];
      const both = (test) => test(type) && test(b.types.get(name));
      if (both(isTime)) return `epoch_ms(${x}) is not distinct from epoch_ms(${y})`;
      if (!both(isNumber)) return type === b.types.get(name) ? `${x} is not distinct from ${y}` : "false";
      // The sum of no rows is null in SQL, and 0 elsewhere.
      const emptySum = a.rows === 1 && a.types.size === 1 ? `or coalesce(${x}, ${y}) = 0` : "";
      // Floats are added in another order by each engine.
      const close = `isfinite(${x}::double) and abs(${x}::double - ${y}::double) <= 1e-10 * abs(${x}::double)`;
      return `coalesce(${close}, coalesce(${x}, ${y}) is null ${emptySum}, false)`;
    };
    const [row] = await query(`
      select a.rowid, a::varchar, b::varchar from a join b on a.rowid = b.rowid
      where not (${[...a.types].map(same).join(" and ")}) order by 1 limit 1`);
    return row && `row ${row.join("\n")}`;
  });
}
