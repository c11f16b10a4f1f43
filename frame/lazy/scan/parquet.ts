import { MARKS_KEY, marksFromText } from "../../io/stored/storable.js";
import type { Session } from "../engines/duckdb/session.js";
import { fieldOf, type Knowledge, type Known } from "../engines/duckdb/types.js";
import type { NumberOptions, Relation } from "../engines/engine.js";
import { relationOf } from "../engines/relation.js";
import { type Files, listOfFiles, partitioning } from "./find-files.js";

/** Columns are matched by name across the files. Their footers tell the types, and no row is read. */
export async function scanParquet(session: Session, files: Files, options: NumberOptions): Promise<Relation> {
  const list = listOfFiles(files.paths);
  const reader = (more: string): string =>
    `read_parquet(${list}${files.paths.length > 1 ? ", union_by_name = true" : ""}, ${more})`;
  const columns = await session.columnsOf(`SELECT * FROM ${reader("hive_partitioning = false")}`);
  const known = await knowledgeOf(session, list);
  const partitions = partitioning(
    session,
    files,
    columns.map(([name]) => name),
  );
  const fields = columns.map(([name, type]) => fieldOf(name, type, options, known));
  return relationOf(reader(partitions.sql), [...fields, ...partitions.fields]);
}

/** What the row groups' statistics say of each column, and the marks that `write` leaves. */
async function knowledgeOf(session: Session, list: string): Promise<Knowledge> {
  const rows = await session.ask(`
    WITH chunks AS (
      SELECT path_in_schema AS path, file_name, row_group_id, stats_null_count AS nulls, num_values,
        TRY_CAST(stats_min_value AS HUGEINT) AS low, TRY_CAST(stats_max_value AS HUGEINT) AS high
      FROM parquet_metadata(${list}) WHERE row_group_num_rows > 0)
    SELECT path, min(low), max(high),
      bool_and(coalesce(low + high IS NOT NULL OR nulls = num_values, false)),
      count(*) FILTER (nulls = 0) = (SELECT count(DISTINCT (file_name, row_group_id)) FROM chunks)
    FROM chunks GROUP BY path`);
  const leaves = new Map<string, Known>();
  for (const [path, low, high, bounded, full] of rows) {
    const range = bounded === "true" ? ([BigInt(low ?? 0), BigInt(high ?? 0)] as const) : undefined;
    const steps = path!.replace(/, (list, (element|item)|key_value)(?=, |$)/g, "").split(", ");
    leaves.set(steps.join(", "), { range, nullable: full !== "true" });
    // A leaf without nulls has no null above it.
    for (let depth = 1; depth < steps.length && full === "true"; depth++)
      leaves.set(steps.slice(0, depth).join(", "), { nullable: false });
  }
  const texts = await session.ask(
    `SELECT DISTINCT decode(value) FROM parquet_kv_metadata(${list}) WHERE key = '${MARKS_KEY}'`,
  );
  const marks = new Map(texts.flatMap(([text]) => [...marksFromText(text!)]));
  return (path) => ({ ...leaves.get(path.join(", ")), mark: marks.get(JSON.stringify(path)) });
}
