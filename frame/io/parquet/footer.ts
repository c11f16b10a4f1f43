import type { FileMetaData } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { FlatTable } from "../arrow/flatbuffer.js";
import { TypeId } from "../arrow/type-ids.js";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import type { Unit } from "../stored/times.js";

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

/**
 * Parquet has no durations. Arrow's writers store them as plain integers, and name the unit only in a copy of their
 * own schema. This gives that unit for each leaf. Loading apache-arrow for it would take longer than most reads.
 */
export function durationUnits(footer: FileMetaData): (Unit | undefined)[] {
  const encoded = metadataValue(footer, "ARROW:schema");
  if (encoded === undefined) return [];
  let visits = 0;
  const units = (field: FlatTable): (Unit | undefined)[] => {
    if (++visits > footer.schema.length) throw new Error("its Arrow schema has more columns than the file");
    const children = field.tables(5);
    if (children.length > 0) return children.flatMap(units);
    return [field.byte(2) === TypeId.Duration ? (((field.table(3)!.byte(0, 1) & 3) * 3) as Unit) : undefined];
  };
  try {
    const message = Buffer.from(encoded, "base64");
    const schema = FlatTable.root(message.subarray(message.readInt32LE() === -1 ? 8 : 4)).table(2)!;
    const found = schema.tables(1).flatMap(units);
    return found.length === footer.schema.filter((element) => element.type).length ? found : [];
  } catch {
    // The copy is only a hint, and Parquet's own schema still describes the data.
    return [];
  }
}
