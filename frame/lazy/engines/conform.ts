import { cellsOf } from "../../engine/values/cells.js";
import { isInt } from "../../engine/values/from-values.js";
import { fromDecimalTexts } from "../../io/stored/decimals.js";
import { fromBigInts } from "../../io/stored/integers.js";
import { Place } from "../../io/stored/place.js";
import { fromTaggedJson } from "../../io/stored/tagged-json.js";
import { Task } from "../../io/system/task.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import * as storage from "../../storage/data.js";
import type { Data, GroupData } from "../../storage/data.js";
import { emptyData } from "../../storage/empty.js";
import { objectData } from "../../storage/object-data.js";
import { nullsLike } from "../../storage/take.js";
import type { Path } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { namesOf } from "../../types/names.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";

/** The catalogue cannot tell whether a BIGINT or a decimal fits a number. This says that one does not, and what would hold it. */
export class TooWide extends TypeframeError {
  constructor(
    verb: string,
    path: Path,
    readonly example: string,
    readonly wider: "bigint" | "string" | "object",
  ) {
    super(verb, `column ${showPath(path)} holds ${example}, which its type cannot hold exactly`, {
      path,
      hint:
        wider === "object"
          ? "Filter such rows out, or use collect(), which gives an object column."
          : `Open the table with ${wider === "bigint" ? '{ integers: "bigint" }' : '{ decimals: "string" }, or with { decimals: "number" } to round'}.`,
    });
  }
}

/** Tells each notice once, however many batches cause it, and leaves those on wide values to `TooWide`. */
export class QueryTask extends Task {
  readonly #told: Set<string> = new Set();

  override notify(message: string): void {
    if (!/ is read as text| that a Date cannot hold/.test(message) && !this.#told.has(message))
      super.notify(message.replace(/ For exact nanoseconds.*/, ""));
    this.#told.add(message);
  }
}

/** Where to decode a column of a result: decimals stay text if any part of it is to be text. */
export function placeOfColumn(task: Task, column: ColumnSchema): Place {
  return new Place(task, hasText(column) ? { decimals: "string" } : {}).child(column.name);
}

function hasText(type: TypeSchema): boolean {
  if ("columns" in type) return type.columns.some(hasText);
  return type.type === "list" ? hasText(type.item) : type.type === "string";
}

/** Gives a batch the names and types that its query promised. */
export function conformBatch(
  task: Task,
  columns: readonly Data[],
  length: number,
  wanted: readonly ColumnSchema[],
): GroupData {
  const conformed = wanted.map((column, k) =>
    conform(new Place(task).child(column.name), columns[k], column),
  );
  return storage.groupData(namesOf(wanted), conformed, length);
}

function conform(place: Place, data: Data, wanted: TypeSchema): Data {
  if (data.nullCount === data.length) return nullsLike(emptyData(wanted), data.length);
  const { validity } = data;
  switch (wanted.type) {
    case "group": {
      if (data.type !== "group" || data.columns.length !== wanted.columns.length) break;
      const columns = wanted.columns.map((each, k) => conform(place.child(each.name), data.columns[k], each));
      return storage.groupData(namesOf(wanted.columns), columns, data.length, validity);
    }
    case "list":
    case "frame": {
      if (!("items" in data)) break;
      const item = wanted.type === "list" ? wanted.item : { ...wanted, type: "group" as const };
      const items = conform(place, data.items, item);
      return wanted.type === "frame" && items.nullCount === 0
        ? storage.frameData(data.offsets, items as GroupData, validity)
        : storage.listData(data.offsets, items, validity);
    }
    case "object":
      return data.type === "object" ? data : objectData(cellsOf(data));
    case "int":
    case "float":
    case "bigint":
      return conformNumbers(place, data, wanted.type);
    case "date":
    case "timestamp": {
      if (data.type === "date" || data.type === "timestamp")
        return storage.timeData(wanted.type, data.values, validity);
      const far = data.type === "object" || data.type === "float" ? cellsOf(data).find(isNumber) : undefined;
      if (far !== undefined) throw new TooWide(place.verb, place.path, `the time ${far}`, "object");
      break;
    }
    case "boolean":
    case "string":
      if (data.type === wanted.type) return data;
  }
  throw misfit(place, data, wanted.type);
}

function conformNumbers(place: Place, given: Data, type: "int" | "float" | "bigint"): Data {
  const { validity } = given;
  let data = given;
  if (data.type === "string") {
    const texts = cellsOf(data) as (string | null)[];
    if (texts.some((text) => text !== null && !/^-?\d+(\.\d+)?$|^NaN$|^-?Infinity$/.test(text)))
      throw misfit(place, data, type);
    data = texts.every((text) => text === null || /^-?\d+$/.test(text))
      ? fromBigInts(
          place,
          texts.map((text) => (text === null ? null : BigInt(text))),
          validity,
        )
      : fromDecimalTexts(place, texts, validity);
    if (data.type === "string") throw new TooWide(place.verb, place.path, longest(data), "string");
  }
  if (data.type === type) return data;
  if (data.type === "bigint" || (data.type === "object" && data.holds[0] === "bigint"))
    throw new TooWide(place.verb, place.path, longest(data), data.type);
  if (data.type !== "int" && data.type !== "float") throw misfit(place, data, type);
  const { values } = data;
  const all = (test: (value: number) => boolean): boolean =>
    values.every((value, i) => test(value) || !isValid(validity, i));
  if (type === "bigint") {
    if (!all(Number.isInteger)) throw misfit(place, data, type);
    const wide = BigInt64Array.from(values, (value, i) => (isValid(validity, i) ? BigInt(value) : 0n));
    return storage.bigintData(wide, validity);
  }
  // Both are numbers to the compiler, so a sum of ints that outgrows 32 bits becomes a float, as it does in memory.
  if (type === "int") return all(isInt) ? storage.intData(new Int32Array(values), validity) : data;
  return storage.floatData(new Float64Array(values), validity);
}

/** Columns of mixed values cross an engine as tagged JSON. */
export function parseMixed(data: Data, wanted: TypeSchema): Data {
  if (wanted.type === "object" && data.type === "string") return fromTaggedJson(data);
  if (data.type === "group" && "columns" in wanted) {
    const columns = data.columns.map((column, k) => parseMixed(column, wanted.columns[k] ?? wanted));
    return { ...data, columns };
  }
  if (!("items" in data)) return data;
  return {
    ...data,
    items: parseMixed(data.items, wanted.type === "list" ? wanted.item : wanted) as GroupData,
  };
}

function isNumber(cell: unknown): boolean {
  return typeof cell === "number";
}

function longest(data: Data): string {
  return cellsOf(data).reduce<string>(
    (best, cell) => (`${cell ?? ""}`.length > best.length ? `${cell}` : best),
    "",
  );
}

function misfit(place: Place, data: Data, type: string): TypeframeError {
  return place.error(
    `should be ${type}, but holds ${showValue(cellsOf(data).find((cell) => cell !== null))}`,
    "If the table or the file has changed, open it again.",
  );
}
