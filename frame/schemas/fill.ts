import { concatData } from "../engine/values/concat.js";
import { type Data, frameData, groupData, type GroupData, listData } from "../storage/data.js";
import { dataFromValues } from "../engine/values/from-values.js";
import { nullData } from "../storage/object-data.js";
import { nullsLike, rowRange, take } from "../storage/take.js";
import { columnNameOf, type Descriptor, type FieldType } from "./descriptor.js";

const SAMPLES: Partial<Record<FieldType["kind"], unknown>> = {
  number: 0.5,
  bigint: 0n,
  boolean: false,
  string: "",
  Date: new Date(1),
};

/** A column of nulls of the given type, so that its accessors work and a file gets the right type. */
export function nullsOfType(
  descriptor: Descriptor,
  type: FieldType,
  length: number,
  entered: readonly number[] = [],
): Data {
  // A recursive type has to end somewhere.
  if ("shape" in type && entered.includes(type.shape)) return nullData(length);
  const offsets = new Int32Array(1);
  if (type.kind === "list")
    return nullsLike(listData(offsets, nullsOfType(descriptor, type.item, 0, entered)), length);
  if ("shape" in type) {
    const rows = noRows(descriptor, type.shape, entered);
    return nullsLike(type.kind === "group" ? rows : frameData(offsets, rows), length);
  }
  const sample = type.kind === "literal" ? type.values[0] : SAMPLES[type.kind];
  return nullsLike(dataFromValues("convertTo", [sample]), length);
}

/** A frame of this shape, without rows. */
export function noRows(descriptor: Descriptor, shape: number, entered: readonly number[] = []): GroupData {
  const { fields } = descriptor.shapes[shape];
  const columns = fields.map((field) => nullsOfType(descriptor, field.type, 0, [...entered, shape]));
  return groupData(fields.map(columnNameOf), columns, 0);
}

/** `data`, with the cells of `values` at `rows`. */
export function withCellsAt(data: Data, rows: readonly number[], values: Data): Data {
  if (rows.length === data.length) return values;
  const positions = rowRange(0, data.length);
  rows.forEach((row, i) => (positions[row] = data.length + i));
  return take(concatData([data, values]), positions);
}
