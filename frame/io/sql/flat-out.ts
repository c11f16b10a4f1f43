import { type DuckDBType, DuckDBTypeId as Id, DuckDBVector, JSDuckDBValueConverter } from "@duckdb/node-api";
import { booleanData, type Data, stringData } from "../../storage/data.js";
import { Dictionary } from "../../storage/dictionary.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { nullData } from "../../storage/object-data.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { fromDecimals } from "../stored/decimals.js";
import { fromFloats } from "../stored/floats.js";
import { fromInt64, fromSmallIntegers, int64At } from "../stored/integers.js";
import { Place } from "../stored/place.js";
import { fromBinary, fromUtf8, fromUuids } from "../stored/texts.js";
import {
  fromIntervals,
  fromMilliseconds,
  fromTimesOfDay,
  fromTimestamps,
  type Unit,
} from "../stored/times.js";
import { bufferOf, codesOf, lengthOf, type Vectors } from "./vectors.js";

type SmallType = (new (buffer: ArrayBuffer) => ArrayLike<number>) & { readonly BYTES_PER_ELEMENT: number };

const SMALL_INTEGERS: Partial<Record<Id, SmallType>> = {
  [Id.TINYINT]: Int8Array,
  [Id.SMALLINT]: Int16Array,
  [Id.INTEGER]: Int32Array,
  [Id.UTINYINT]: Uint8Array,
  [Id.USMALLINT]: Uint16Array,
  [Id.UINTEGER]: Uint32Array,
};

const TIMESTAMPS: Partial<Record<Id, Unit>> = {
  [Id.TIMESTAMP_S]: 0,
  [Id.TIMESTAMP_MS]: 3,
  [Id.TIMESTAMP]: 6,
  [Id.TIMESTAMP_TZ]: 6,
  [Id.TIMESTAMP_NS]: 9,
};

/** A result's column of a type that has no children. */
export function flatColumn(place: Place, type: DuckDBType, vectors: Vectors, validity: Validity): Data {
  const words = (width: number): Int32Array => new Int32Array(bufferOf(vectors, 4 * width));
  const small = (Type: SmallType): ArrayLike<number> => new Type(bufferOf(vectors, Type.BYTES_PER_ELEMENT));
  const [Small, unit] = [SMALL_INTEGERS[type.typeId], TIMESTAMPS[type.typeId]];
  if (Small) return fromSmallIntegers(small(Small), validity);
  if (unit !== undefined) return fromTimestamps(place, words(2), unit, validity);
  switch (type.typeId) {
    case Id.SQLNULL:
      return nullData(lengthOf(vectors));
    case Id.BOOLEAN:
      return booleanData(
        new Uint8Array(bufferOf(vectors, 1)).map((byte) => byte & 1),
        validity,
      );
    case Id.BIGINT:
    case Id.UBIGINT:
      return fromInt64(place, words(2), validity, type.typeId === Id.BIGINT);
    case Id.HUGEINT:
      return fromDecimals(place, words(4), 4, 0, validity);
    case Id.FLOAT:
      return fromFloats(new Float32Array(bufferOf(vectors, 4)), validity);
    case Id.DOUBLE:
      return fromFloats(new Float64Array(bufferOf(vectors, 8)), validity);
    case Id.DECIMAL: {
      const width = type.width <= 9 ? 1 : type.width <= 18 ? 2 : 4;
      return fromDecimals(
        place,
        type.width <= 4 ? new Int32Array(small(Int16Array)) : words(width),
        width,
        type.scale,
        validity,
      );
    }
    case Id.DATE: {
      const ms = new Float64Array(words(1)).map(
        (days) => days * (Math.abs(days) === 2 ** 31 - 1 ? Infinity : MS_PER_DAY),
      );
      return fromMilliseconds(place, "date", ms, validity);
    }
    case Id.TIME:
    case Id.TIME_NS:
      return fromTimesOfDay(words(2), 2, type.typeId === Id.TIME ? 6 : 9, validity);
    case Id.INTERVAL: {
      const parts = words(4);
      return fromIntervals(parts.length / 4, validity, (i) => [
        parts[4 * i],
        parts[4 * i + 1],
        int64At(parts, 4 * i + 2) / 1000,
      ]);
    }
    case Id.VARCHAR:
      // A query may put any text under the name of a column of mixed values.
      return fromUtf8(
        type.alias === "JSON" ? place : new Place(place.task),
        ...codesOf(vectors, validity),
        validity,
      );
    case Id.BLOB:
    case Id.GEOMETRY:
      return fromBinary(...codesOf(vectors, validity), validity);
    case Id.ENUM: {
      const codes = new Int32Array(small(SMALL_INTEGERS[type.internalTypeId]!));
      return stringData(
        codes.map((code, i) => (isValid(validity, i) ? code : 0)),
        Dictionary.of(type.values),
        validity,
      );
    }
    case Id.UUID: {
      // It is a 128-bit integer with the top bit flipped, so that it sorts as its text does.
      const stored = new Uint8Array(bufferOf(vectors, 16));
      return fromUuids(
        stored.map((_, at) => stored[at ^ 15] ^ (at & 15 ? 0 : 128)),
        validity,
      );
    }
    default:
      return rareColumn(place, type, vectors);
  }
}

/** Bit strings and times with an offset become text. The rest are as DuckDB's own client gives them. */
function rareColumn(place: Place, type: DuckDBType, vectors: Vectors): Data {
  const asText = type.typeId === Id.BIT || type.typeId === Id.TIME_TZ;
  const cells = vectors
    .flatMap(({ vector, length }) => DuckDBVector.create(vector, length, type).toArray())
    .map((value) =>
      value !== null && asText ? String(value) : JSDuckDBValueConverter(value, type, JSDuckDBValueConverter),
    );
  return dataFromValues(place.verb, cells);
}
