import { cellsOf } from "./cells.js";
import {
  type Data,
  flatLike,
  type FlatData,
  type FrameData,
  groupData,
  type GroupData,
  hasOwnOrder,
  type ListData,
  listData,
  frameData,
  stringData,
  type StringData,
} from "../../storage/data.js";
import { type ColumnType, widestOf } from "../../types/column-type.js";
import { Dictionary, DictionaryBuilder } from "../../storage/dictionary.js";
import { exactIndex } from "../../types/lookup.js";
import { allocate, requireRows, type Values, type ValuesType } from "../../storage/memory.js";
import { isTypeless, nullData, objectData } from "../../storage/object-data.js";
import { nullsLike } from "../../storage/take.js";
import { isValid, joinValidity, type Validity } from "../../storage/validity.js";
import { unitedNames } from "../../types/names.js";
import { isStandIn } from "../../storage/dry-run.js";

/**
 * The rows of all parts, in a type that holds them all: `int` and `float` make `float`, `date` and `timestamp` make
 * `timestamp`, groups get every part's columns, and any other mix is an `object` column.
 */
export function concatData(parts: readonly GroupData[]): GroupData;
export function concatData(parts: readonly Data[]): Data;
export function concatData(parts: readonly Data[]): Data {
  if (parts.length === 1) return parts[0];
  const length = requireRows("concat", totalLength(parts));
  const model = widest(parts);
  if (model === undefined || model.type === "object") {
    const mixed = objectData(parts.flatMap(cellsOf));
    return isStandIn(mixed) && parts.some(hasValues) ? { ...mixed, holds: ["unknown"] } : mixed;
  }
  const alike = parts.map((part) => (family(part) === family(model) ? part : nullsLike(model, part.length)));
  const validity = joinValidity(alike, length);
  switch (model.type) {
    case "group":
      return concatGroups(alike as GroupData[], length, validity);
    case "list":
    case "frame":
      return concatCells(alike as (ListData | FrameData)[], length, validity);
    case "string":
      return concatStrings(alike as StringData[], length, validity);
    default:
      return flatLike(model, concatValues(model, alike as FlatData[], length), validity);
  }
}

function totalLength(parts: readonly Data[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function family({ type }: Data): ColumnType {
  return widestOf(type);
}

function hasValues(part: Data): boolean {
  return part.nullCount < part.length || (isStandIn(part) && !isTypeless(part));
}

/** The part whose type the result takes, or nothing if they have none in common. */
function widest(parts: readonly Data[]): Data | undefined {
  const filled = parts.filter(hasValues);
  const typed = filled.length > 0 ? filled : parts.filter((part) => !isTypeless(part));
  if (filled.some((part) => family(part) !== family(typed[0]))) return undefined;
  if (typed.some((part) => part.type === "frame") && !filled.every(couldBeFrames)) return undefined;
  const kin = parts.filter((part) => typed.length > 0 && family(part) === family(typed[0]));
  return kin.find((part) => part.type === family(part)) ?? kin[0];
}

/** Empty arrays, and arrays of objects with a null among them, are stored as lists but may join a frame column. */
function couldBeFrames(part: Data): boolean {
  return "items" in part && (part.items.type === "group" || !hasValues(part.items));
}

function concatValues(model: FlatData, parts: readonly FlatData[], length: number): FlatData["values"] {
  const values = allocate(model.values.constructor as ValuesType<Values>, length) as Float64Array;
  let offset = 0;
  for (const part of parts) {
    values.set(part.values as Float64Array, offset);
    offset += part.length;
  }
  return values;
}

function concatStrings(parts: readonly StringData[], length: number, validity: Validity): Data {
  const { dictionary } = parts[0];
  if (parts.every((part) => part.dictionary === dictionary)) {
    return stringData(concatValues(parts[0], parts, length) as Int32Array, dictionary, validity);
  }
  const builder = new DictionaryBuilder();
  const order = unitedOrder(parts);
  order?.forEach((text) => builder.codeOf(text));
  const codes = allocate(Int32Array, length);
  const translations = new Map<Dictionary, Int32Array>();
  let at = 0;
  for (const part of parts) {
    // Holds the new code plus one, so that zero means not yet seen.
    const known = translations.get(part.dictionary) ?? allocate(Int32Array, part.dictionary.size);
    translations.set(part.dictionary, known);
    if (part.length > part.dictionary.size / 8) part.dictionary.strings();
    for (let i = 0; i < part.length; i++, at++) {
      if (!isValid(part.validity, i)) continue;
      const code = part.values[i];
      codes[at] = (known[code] ||= builder.codeOf(part.dictionary.get(code)) + 1) - 1;
    }
  }
  return stringData(codes, order ? Dictionary.ordered(order) : builder.finish(), validity);
}

/** If a part has an order of its own, all texts: those of such parts first, and then the others, sorted. */
function unitedOrder(parts: readonly StringData[]): string[] | undefined {
  if (!parts.some(hasOwnOrder)) return undefined;
  const bins = parts.filter(hasOwnOrder).flatMap((part) => part.dictionary.strings());
  const others = new Set(parts.filter((part) => !hasOwnOrder(part)).flatMap(cellsOf) as (string | null)[]);
  return [...new Set([...bins, ...[...others].filter((text) => text !== null).sort()])];
}

function concatGroups(parts: readonly GroupData[], length: number, validity: Validity): Data {
  const names = unitedNames(parts.map((part) => part.names));
  const columns = names.map((name) =>
    concatData(parts.map((part) => part.columns[exactIndex(part.names, name)] ?? nullData(part.length))),
  );
  return groupData(names, columns, length, validity);
}

function concatCells(parts: readonly (ListData | FrameData)[], length: number, validity: Validity): Data {
  const items = concatData(parts.map((part) => part.items));
  const offsets = allocate(Int32Array, length + 1);
  let at = 0;
  for (const part of parts) {
    const base = offsets[at];
    for (let i = 1; i <= part.length; i++) offsets[++at] = base + part.offsets[i];
  }
  const isFrames =
    items.type === "group" && items.nullCount === 0 && parts.some((part) => part.type === "frame");
  return isFrames ? frameData(offsets, items, validity) : listData(offsets, items, validity);
}
