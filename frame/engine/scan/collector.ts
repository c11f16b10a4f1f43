import {
  bigintData,
  booleanData,
  type Data,
  floatData,
  intData,
  stringData,
  timeData,
} from "../../storage/data.js";
import { allocate, MAX_ROWS, requireRows } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import { allValid, setNull, type Validity } from "../../storage/validity.js";
import { holdsFloats, Kind, mergeKinds, type Piece } from "./piece.js";
import { StringMerger } from "./string-merger.js";

/** Where a piece comes from, and how many times longer than now its column is likely to become. */
export interface PieceOrigin {
  readonly thread: number;
  readonly growth: number;
  readonly fileSize: number;
}

export interface CollectedField {
  readonly name: string;
  readonly column: Collector;
  count: number;
}

/** Puts one column's pieces together, in arrays that are made once, at the size that the file promises. */
export class Collector {
  kind: Kind = Kind.Empty;
  length: number = 0;
  /** The rows that are not null. */
  valueCount: number = 0;
  quoted: boolean = false;
  items: Collector | undefined;
  readonly fields: Map<string, CollectedField> = new Map();
  #capacity: number = 0;
  #values: Int32Array | Float64Array = new Int32Array(0);
  #validity: Validity = null;
  #strings: StringMerger | undefined;

  /** Puts a piece at row `at`. Rows that no piece has filled are null. */
  append(piece: Piece, at: number, origin: PieceOrigin): void {
    const kind = mergeKinds(this.kind, piece.kind);
    if (kind >= Kind.Mixed) return void (this.kind = kind);
    const end = requireRows("read", at + piece.length);
    this.#reserve(kind, end, origin.growth);
    this.#padTo(at);
    this.length = end;
    this.valueCount += piece.length - piece.nulls.length;
    this.quoted ||= piece.quoted;
    if (piece.strings) {
      this.#strings ??= new StringMerger(piece.strings, origin.fileSize);
      this.#strings.copy(
        piece.values as Int32Array,
        piece.strings,
        origin.thread,
        this.#values as Int32Array,
        at,
      );
      // `growth` has a quarter to spare.
      this.#strings.table.expect(end, (end * origin.growth) / 1.25);
    } else if (piece.values.length > 0) this.#values.set(piece.values, at);
    if (piece.nulls.length > 0) setNulls((this.#validity ??= allValid(this.#capacity)), piece.nulls, at);
    if (piece.items) (this.items ??= new Collector()).append(piece.items, this.items.length, origin);
    for (const { key, name, count, piece: inner } of piece.fields ?? []) {
      let field = this.fields.get(key);
      if (!field) this.fields.set(key, (field = { name, column: new Collector(), count: 0 }));
      field.count += count;
      field.column.append(inner, at, origin);
    }
  }

  /** Makes the column `length` rows long, and gives its arrays. */
  finish(length: number): { values: Int32Array | Float64Array; validity: Validity } {
    this.#reserve(this.kind, length, 1);
    this.#padTo(length);
    return {
      values: this.#values.subarray(0, length),
      validity: this.#validity?.subarray(0, Math.ceil(length / 8)) ?? null,
    };
  }

  /** The finished column, if it is neither a list nor a group. */
  toData(length: number): Data {
    const { values, validity } = this.finish(length);
    switch (this.kind) {
      case Kind.Int:
        return intData(values as Int32Array, validity);
      case Kind.Float:
        return floatData(values as Float64Array, validity);
      case Kind.Date:
      case Kind.Timestamp:
        return timeData(this.kind === Kind.Date ? "date" : "timestamp", values as Float64Array, validity);
      case Kind.BigInt:
        return bigintData(new BigInt64Array(values.buffer, 0, length), validity);
      case Kind.Boolean:
        return booleanData(new Uint8Array(values), validity);
      case Kind.Text:
        return stringData(values as Int32Array, this.#strings!.table.toDictionary(), validity);
      default:
        return nullData(length);
    }
  }

  #reserve(kind: Kind, length: number, growth: number): void {
    if (length > this.#capacity) {
      this.#capacity = Math.min(MAX_ROWS, Math.ceil(length * growth));
      const old = this.#validity;
      if (old) (this.#validity = allValid(this.#capacity)).set(old);
    }
    const needed = kind === Kind.Empty || kind === Kind.Group ? 0 : this.#capacity;
    if (needed > this.#values.length || holdsFloats(kind) !== holdsFloats(this.kind)) {
      const old = this.#values.subarray(0, this.length);
      this.#values = holdsFloats(kind) ? allocate(Float64Array, needed) : allocate(Int32Array, needed);
      this.#values.set(old);
    }
    this.kind = kind;
  }

  #padTo(length: number): void {
    if (length <= this.length) return;
    const validity = (this.#validity ??= allValid(this.#capacity));
    let row = this.length;
    for (; row < length && row % 8 !== 0; row++) setNull(validity, row);
    validity.fill(0, row >> 3, length >> 3);
    for (row = Math.max(row, length & ~7); row < length; row++) setNull(validity, row);
    this.length = length;
  }
}

function setNulls(validity: Uint8Array, rows: Int32Array, at: number): void {
  for (let i = 0; i < rows.length; i++) setNull(validity, at + rows[i]);
}
