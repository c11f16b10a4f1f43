import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allNull, setValid, type Validity } from "../../storage/validity.js";
import { fromList, fromStruct } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
import type { LeafValues } from "./leaf-job.js";
import { type LeafPlan, leavesOfPlan, type ParquetPlan } from "./plan.js";

export interface Leaves {
  values(leaf: LeafPlan): LeafValues;
  column(place: Place, leaf: LeafPlan): Data;
}

/** Builds a column of `length` rows. Any leaf below a list or a struct tells where its rows start and which are null. */
export function assemble(place: Place, plan: ParquetPlan, length: number, leaves: Leaves): Data {
  if (plan.kind === "leaf") return requireLength(leaves.column(place, plan), length);
  const levels = leaves.values(leavesOfPlan(plan)[0]);
  if (plan.kind === "struct") {
    const columns = plan.fields.map((field, k) =>
      assemble(place.child(plan.names[k]), field, length, leaves),
    );
    const nullable = plan.definition > plan.present;
    return fromStruct(place, plan.names, columns, length, nullable ? rowsOf(plan, levels, length) : null);
  }
  const offsets = allocate(Int32Array, length + 1);
  const validity = rowsOf(plan, levels, length, offsets);
  return fromList(offsets, assemble(place, plan.item, offsets[length], leaves), validity);
}

/** The validity of a column's rows. For a list, it also fills `offsets`. */
function rowsOf(
  plan: ParquetPlan,
  { repetitions, definitions }: LeafValues,
  length: number,
  offsets?: Int32Array,
): Validity {
  const { repetition, present, definition } = plan;
  const validity = allNull(length);
  let rows = 0;
  let items = 0;
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= repetition && definitions[i] >= present) {
      if (definitions[i] >= definition) setValid(validity, rows);
      rows++;
    }
    if (!offsets) continue;
    if (repetitions[i] <= repetition + 1 && definitions[i] > definition) items++;
    offsets[rows] = items;
  }
  if (offsets && offsets[0] !== 0) throw new Error("a list has items before its first row");
  requireLength({ length: rows }, length);
  return validity;
}

function requireLength<D extends { length: number }>(data: D, length: number): D {
  if (data.length !== length) throw new Error(`a column has ${data.length} rows where ${length} belong`);
  return data;
}
