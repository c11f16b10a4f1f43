import type * as arrow from "apache-arrow";
import { EXTENSION_KEY, INT128, UINT128 } from "../stored/extensions.js";
import { arrowLibrary } from "./library.js";
import { TypeId } from "./type-ids.js";

/** Opens a file or a stream. The library throws on Polars' 128-bit integers, so it is told that they are 16 bytes. */
export function openReader(bytes: Uint8Array): arrow.RecordBatchStreamReader {
  const reader = arrowLibrary().RecordBatchReader.from(bytes).open();
  retypeWideIntegers(reader.schema.fields);
  return reader;
}

export function retypeWideIntegers(fields: readonly arrow.Field[]): void {
  for (const field of fields) {
    const type = field.type as arrow.Int;
    if ((type.typeId as number) === TypeId.Int && (type.bitWidth as number) === 128) {
      field.metadata.set(EXTENSION_KEY, type.isSigned ? INT128 : UINT128);
      Object.assign(field, { type: new (arrowLibrary().FixedSizeBinary)(16) });
    } else retypeWideIntegers(type.children ?? []);
  }
}
