import type { WriteParquetOptions } from "../../io/parquet/index.js";
import type { Mark } from "../../io/stored/place.js";
import { MARKS_KEY, marksToText } from "../../io/stored/storable.js";
import { requireCount, requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Path } from "../../storage/tree.js";
import type { TypeSchema } from "../../types/schema.js";
import { DuckDbEngine, embedded, named, withLentFrame } from "../engines/duckdb/engine.js";
import type { Session } from "../engines/duckdb/session.js";
import type { Engine, Query, RunOptions } from "../engines/engine.js";
import { quoteName, quoteText } from "../engines/quoting.js";
import { unusableName } from "../engines/relation.js";
import { withEveryDigit } from "../engines/collect.js";
import { atLeastOne } from "./write.js";

/** DuckDB writes the file. The rows of another engine pass through a temporary table of its, which spills to disk. */
export async function copyToParquet(
  engine: Engine,
  query: Query,
  path: string,
  options: WriteParquetOptions,
  run: RunOptions,
): Promise<void> {
  const compression = requireOneOf(run.verb, "compression", options.compression ?? "snappy", [
    "snappy",
    "gzip",
    "brotli",
    "none",
  ]);
  const size = requireCount(run.verb, "rowGroupSize", options.rowGroupSize ?? 2 ** 17, 1);
  const names = query.columns.map(({ name }) => name);
  const clash = unusableName(names);
  if (clash !== undefined) {
    throw new TypeframeError(
      run.verb,
      `DuckDB cannot write the name ${showValue(clash)}, which is empty or differs from another only in case`,
      {
        hint: "Rename the column, or collect() first.",
      },
    );
  }
  const copy = async (session: Session, { columns }: Query, select: string): Promise<void> => {
    const marks = new Map(columns.flatMap((column) => marksOf(column, [column.name])));
    const metadata =
      marks.size > 0 ? `, KV_METADATA {${quoteText(MARKS_KEY)}: ${quoteText(marksToText(marks))}}` : "";
    const settings = `FORMAT parquet, USE_TMP_FILE false, COMPRESSION ${compression === "none" ? "uncompressed" : compression}, ROW_GROUP_SIZE ${size}`;
    await session.ask(`COPY (${select}) TO ${quoteText(path)} (${settings}${metadata})`);
  };
  if (engine instanceof DuckDbEngine) {
    return engine.use(run, async (session) => {
      // DuckDB would write the 128-bit sum of integers as a double, which rounds it.
      const wide = (await session.columnsOf(named(query))).filter(([, type]) => /HUGEINT/.test(String(type)));
      const casts = wide.map(
        ([name, type]) =>
          `CAST(${quoteName(name)} AS ${String(type).replace(/\bU?HUGEINT\b(?!")/g, "DECIMAL(38, 0)")}) AS ${quoteName(name)}`,
      );
      await copy(
        session,
        query,
        casts.length > 0 ? `SELECT * REPLACE (${casts.join(", ")}) FROM (${named(query)})` : named(query),
      );
    });
  }
  await withEveryDigit(query, (exact) =>
    embedded.use(run, async (session) => {
      await stage(session, atLeastOne(engine.run(exact, run), exact));
      await copy(session, exact, "SELECT * FROM staged");
    }),
  );
}

async function stage(session: Session, batches: ReturnType<typeof atLeastOne>): Promise<void> {
  let types: string[] | undefined;
  session.quiet = true;
  for await (const batch of batches) {
    await withLentFrame(session.task.verb, batch, async ({ from, nativeTypes }) => {
      // An int becomes a float once it outgrows 32 bits, and a batch of nulls has no type. INSERT would cast to the old type.
      for (const [k, type] of nativeTypes.entries()) {
        const widths = [types?.[k], type].map(
          (each) => (each?.match(/DOUBLE/g)?.length ?? 0) - (each?.match(/"NULL"/g)?.length ?? 0),
        );
        if (types && widths[1] > widths[0])
          await session.ask(
            `ALTER TABLE staged ALTER ${quoteName(batch.names[k])} TYPE ${(types[k] = type)} USING ${/"NULL"/.test(type) || widths[0] >= 0 ? quoteName(batch.names[k]) : "NULL"}`,
          );
      }
      await session.ask(
        `${types ? "INSERT INTO staged" : "CREATE TEMP TABLE staged AS"} SELECT * FROM ${from}`,
      );
      types ??= [...nativeTypes];
    });
  }
  session.quiet = false;
}

function marksOf(type: TypeSchema, path: Path): [string, Mark][] {
  if ("columns" in type) return type.columns.flatMap((column) => marksOf(column, [...path, column.name]));
  if (type.type === "list") return marksOf(type.item, path);
  if (type.type === "object" && type.holds.length > 0) return [[JSON.stringify(path), "json"]];
  return type.type === "bigint" ? [[JSON.stringify(path), "bigint"]] : [];
}
