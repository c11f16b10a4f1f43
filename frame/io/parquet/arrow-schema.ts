import type { FileMetaData } from "hyparquet";
import { FlatTable } from "../arrow/flatbuffer.js";
import { TypeId } from "../arrow/type-ids.js";
import { type Extension, extensionOf, INT128, UINT128 } from "../stored/extensions.js";
import type { Unit } from "../stored/times.js";
import { metadataValue } from "./footer.js";

// Parquet has no durations and no extension types. Arrow's writers store those as plain values, and describe them only
// in a copy of their own schema. Loading apache-arrow to read that copy would take longer than most reads.

export interface ArrowType {
  readonly duration?: Unit;
  readonly extension?: Extension;
}

export interface ArrowSchema {
  /** By each leaf's index. */
  readonly leaves: readonly (ArrowType | undefined)[];
  /** The extension type of each top-level column that is a struct or a list. */
  readonly nested: readonly (Extension | undefined)[];
}

const NONE: ArrowSchema = { leaves: [], nested: [] };

export function arrowSchemaOf(footer: FileMetaData): ArrowSchema {
  const encoded = metadataValue(footer, "ARROW:schema");
  if (encoded === undefined) return NONE;
  let visits = 0;
  const leavesOf = (field: FlatTable): ArrowType[] => {
    if (++visits > footer.schema.length) throw new Error("its Arrow schema has more columns than the file");
    const children = field.tables(5);
    return children.length > 0 ? children.flatMap(leavesOf) : [leafType(field)];
  };
  try {
    const message = Buffer.from(encoded, "base64");
    const schema = FlatTable.root(message.subarray(message.readInt32LE() === -1 ? 8 : 4)).table(2)!;
    const fields = schema.tables(1);
    const leaves = fields.flatMap(leavesOf);
    if (leaves.length !== footer.schema.filter((element) => element.type).length) return NONE;
    return {
      leaves,
      nested: fields.map((field) => (field.tables(5).length > 0 ? extensionIn(field) : undefined)),
    };
  } catch {
    // The copy is only a hint, and Parquet's own schema still describes the data.
    return NONE;
  }
}

function leafType(field: FlatTable): ArrowType {
  const [id, type]: [number, FlatTable | undefined] = [field.byte(2), field.table(3)];
  if (id === TypeId.Int && type!.byte(0) === 128)
    return { extension: { name: type!.byte(1) ? INT128 : UINT128 } };
  const duration = id === TypeId.Duration ? (((type!.byte(0, 1) & 3) * 3) as Unit) : undefined;
  return { duration, extension: extensionIn(field) };
}

function extensionIn(field: FlatTable): Extension | undefined {
  return extensionOf(new Map(field.tables(6).map((pair) => [pair.text(0), pair.text(1)])));
}
