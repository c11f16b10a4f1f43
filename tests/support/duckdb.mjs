import { DuckDBDateValue, DuckDBInstance, DuckDBTimestampValue } from "@duckdb/node-api";

const MS_PER_DAY = 86_400_000;

// Values go in through the appender, so none passes through SQL text or through typeframe's own SQL feature.
const TYPES = {
  int: ["INTEGER", (to, value) => to.appendInteger(value)],
  float: ["DOUBLE", (to, value) => to.appendDouble(value)],
  bigint: ["BIGINT", (to, value) => to.appendBigInt(value)],
  boolean: ["BOOLEAN", (to, value) => to.appendBoolean(value)],
  string: ["VARCHAR", (to, value) => to.appendVarchar(value)],
  date: ["DATE", (to, value) => to.appendDate(new DuckDBDateValue(value.getTime() / MS_PER_DAY))],
  timestamp: [
    "TIMESTAMP",
    (to, value) => to.appendTimestamp(new DuckDBTimestampValue(BigInt(value.getTime()) * 1000n)),
  ],
};

export const quote = (name) => `"${name.replaceAll('"', '""')}"`;

/**
 * An empty DuckDB in memory, as an independent judge of results.
 * @example
 * const db = await openDuckDB();
 * await db.load("t", { city: "string", age: "int" }, [{ city: "Oslo", age: null }]);
 * await db.query("select city, count(*)::int as n from t group by city order by min(rowid)");
 * db.close();
 */
export async function openDuckDB() {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  return {
    /** Makes or replaces a table. `rowid` is each row's position, from 0. */
    async load(table, types, rows) {
      const columns = Object.entries(types).map(([name, type]) => [name, ...TYPES[type]]);
      const declared = columns.map(([name, sqlType]) => `${quote(name)} ${sqlType}`);
      await connection.run(`create or replace table ${quote(table)} (${declared.join(", ")})`);
      const appender = await connection.createAppender(table);
      for (const row of rows) {
        for (const [name, , append] of columns) {
          if (row[name] == null) appender.appendNull();
          else append(appender, row[name]);
        }
        appender.endRow();
      }
      appender.closeSync();
    },
    /** Plain rows. BIGINT and HUGEINT, as from `count` and `sum`, come as bigint; DATE and TIMESTAMP as Date. */
    async query(sql) {
      return (await connection.runAndReadAll(sql)).getRowObjectsJS();
    },
    close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}
