import { booleanData, type Data, floatData, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { allValid, setNull, type Validity } from "../../storage/validity.js";
import { fromDecimalTexts } from "../stored/decimals.js";
import { fromBigInts } from "../stored/integers.js";
import { fromList } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
import { fromTexts } from "../stored/texts.js";
import { parseColumn } from "../../engine/parsing/parse.js";
import { type ArrayText, parseArray } from "./postgres-array.js";
import { intervalColumn, refuse, type Texts, timeColumn } from "./postgres-times.js";

/** The built-in types that are not left as text, by their numbers in pg_type and those of their arrays. */
const TYPES = {
  boolean: [[16], [1000]],
  bytes: [[17], [1001]],
  int: [
    [21, 23],
    [1005, 1007],
  ],
  int64: [
    [20, 26],
    [1016, 1028],
  ],
  float: [
    [700, 701],
    [1021, 1022],
  ],
  decimal: [[1700], [1231]],
  date: [[1082], [1182]],
  timestamp: [
    [1114, 1184],
    [1115, 1185],
  ],
  interval: [[1186], [1187]],
  json: [
    [114, 3802],
    [199, 3807],
  ],
  text: [[], [1003, 1009, 1014, 1015, 1183, 1270, 2951, 651, 1041]],
};
export type Kind = keyof typeof TYPES;

/** What a number of pg_type stands for. A type that is not built in is text. */
export function kindOf(type: number): { readonly kind: Kind; readonly isArray: boolean } {
  const kindAt = (slot: number): Kind | undefined =>
    (Object.keys(TYPES) as Kind[]).find((kind) => (TYPES[kind][slot] as number[]).includes(type));
  return { kind: kindAt(1) ?? kindAt(0) ?? "text", isArray: kindAt(1) !== undefined };
}

export function columnFromText(place: Place, type: number, texts: Texts): Data {
  const { kind, isArray } = kindOf(type);
  if (!isArray) return flatColumn(place, kind, texts);
  return listColumn(
    place,
    kind,
    texts.map((text) => (text === null ? null : (parseArray(text) ?? refuse(place, text)))),
  );
}

function listColumn(place: Place, kind: Kind, cells: ArrayText): Data {
  if (cells.some((cell) => typeof cell === "string")) {
    throw place.error("holds arrays with different numbers of dimensions", "Select to_json(...) of it.");
  }
  const offsets = allocate(Int32Array, cells.length + 1);
  cells.forEach((cell, i) => (offsets[i + 1] = offsets[i] + (cell?.length ?? 0)));
  const items = cells.flatMap((cell) => cell ?? []);
  const inner = items.some(Array.isArray)
    ? listColumn(place, kind, items)
    : flatColumn(place, kind, items as Texts);
  return fromList(offsets, inner, validityOf(cells));
}

export function flatColumn(place: Place, kind: Kind, texts: Texts): Data {
  const validity = validityOf(texts);
  const each = <V>(parse: (text: string) => V): (V | null)[] =>
    texts.map((text) => (text === null ? null : parse(text)));
  switch (kind) {
    case "boolean":
      return booleanData(
        Uint8Array.from(texts, (text) => Number(text === "t")),
        validity,
      );
    case "bytes":
      return objectData(
        each((text) =>
          text.startsWith("\\x") ? new Uint8Array(Buffer.from(text.slice(2), "hex")) : refuse(place, text),
        ),
      );
    case "int":
      return intData(Int32Array.from(texts, Number), validity);
    case "int64":
      return fromBigInts(place, each(BigInt), validity);
    case "float":
      return floatData(Float64Array.from(texts, Number), validity);
    case "decimal": {
      const whole = !place.options.decimals && texts.every((text) => text === null || /^-?\d+$/.test(text));
      return whole ? fromBigInts(place, each(BigInt), validity) : fromDecimalTexts(place, texts, validity);
    }
    case "date":
    case "timestamp":
      return timeColumn(place, kind, texts, validity);
    case "interval":
      return intervalColumn(place, texts, validity);
    case "json":
      return parseColumn(place.verb, fromTexts(texts, validity), "json", { name: place.path[0] });
    default:
      return fromTexts(texts, validity);
  }
}

export function validityOf(cells: readonly unknown[]): Validity {
  const validity = allValid(cells.length);
  cells.forEach((cell, i) => cell === null && setNull(validity, i));
  return validity;
}
