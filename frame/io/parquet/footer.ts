import type { FileMetaData } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";

export function readFooter(source: Source): FileMetaData {
  const head = source.bytes(0, 4).toString("latin1");
  const tail = source.bytes(Math.max(0, source.size - 8));
  if (head === "PARE")
    throw source.error("is encrypted Parquet", { hint: "Decrypt it with the tool that wrote it." });
  if (head !== "PAR1")
    throw source.error("is not a Parquet file", { hint: "Use read(...), which picks the format." });
  if (source.size < 12 || tail.toString("latin1", 4) !== "PAR1") {
    throw cutOff(source, "it starts as Parquet, but lacks the footer");
  }
  const start = source.size - 8 - tail.readUInt32LE();
  if (start < 4) throw new Error("its footer is longer than the file");
  return parquetMetadata(source.bytes(start), { geoparquet: false });
}

export function metadataValue(footer: FileMetaData, key: string): string | undefined {
  return footer.key_value_metadata?.find((entry) => entry.key === key)?.value;
}

/** The number of rows, once the footer's counts agree with each other and with the schema's `leaves` columns. */
export function verifiedRowCount(footer: FileMetaData, leaves: number): number {
  let rows = 0;
  for (const { num_rows: count, columns } of footer.row_groups) {
    if (!(count >= 0)) throw new Error("a row group has no count of rows");
    if (count === 0n && columns.some((column) => column.meta_data?.num_values))
      throw new Error("a row group has values but no rows");
    if (count > 0 && columns.length !== leaves)
      throw new Error(`a row group has ${columns.length} columns where ${leaves} belong`);
    rows += Number(count);
  }
  // The first versions of parquet-rs left the total at 0.
  const uncounted = footer.num_rows === 0n && footer.created_by?.startsWith("parquet-rs version 0.");
  if (Number(footer.num_rows) === rows || uncounted) return rows;
  throw new Error(`its row groups have ${rows} rows, but its footer says ${footer.num_rows}`);
}
