import { convertData as convertColumn } from "../verbs/columns/convert-data.js";
import { cellsOf } from "../engine/values/cells.js";
import type { Data } from "../storage/data.js";
import { TypeframeError } from "../messages/error.js";
import { dataFromValues } from "../engine/values/from-values.js";
import { host } from "../messages/host.js";
import { typeSchemaOf } from "../storage/schema-of.js";
import type { SchemaConversion } from "./convert-to.js";
import { briefType, briefTypeOfColumn } from "./describe-columns.js";
import type { FieldType } from "./descriptor.js";
import { faultAt } from "./faults.js";
import { typeMismatches } from "./mismatches.js";
import type { SchemaPlace } from "./walk.js";

type ScalarKind = "number" | "bigint" | "boolean" | "string" | "Date";

/** Converts a column to a type of single values, and notes the rows that cannot be. */
export function convertScalars(job: SchemaConversion, place: SchemaPlace): Data {
  const { type, parent } = place;
  const { data, failed } = bestConversion(job, place);
  if (failed.length === 0) return data;
  const found = briefTypeOfColumn(
    typeSchemaOf(place.data, parent?.data.type === "group" ? parent.data.nullCount : 0),
  );
  const count = failed.length === 1 ? "1 value does" : `${failed.length} values do`;
  job.faults.push(
    faultAt(place, `expected ${briefType(type)}, found ${found}, and ${count} not convert`, failed),
  );
  return data;
}

/** Of a union, the first option that takes every value is used. The rows that failed are null. */
export function bestConversion(
  { verb, descriptor, options, faults }: SchemaConversion,
  { type, data, path }: SchemaPlace,
): { data: Data; failed: readonly number[] } {
  const fits = typeMismatches(descriptor, type, { ...typeSchemaOf(data), nullable: false }, path).next().done;
  const context = {
    ...options,
    name: path.at(-1),
    notify: (message: string) => host.notify(`${verb}: ${message}`),
  };
  let best;
  try {
    for (const target of fits ? [] : targetsOf(type)) {
      const converted = convertColumn(data, target, context, verb);
      if (!best || converted.failed.length < best.failed.length) best = converted;
      if (best.failed.length === 0) break;
    }
  } catch (error) {
    // Text that can be read in two ways.
    if (!(error instanceof TypeframeError)) throw error;
    faults.push({ path, text: `expected ${briefType(type)}, but ${error.problem}` });
  }
  return best ?? { data, failed: [] };
}

function targetsOf(type: FieldType): ScalarKind[] {
  if (type.kind === "union") return [...new Set(type.options.flatMap(targetsOf))];
  if (type.kind === "literal") return [...new Set(type.values.map((value) => typeof value as ScalarKind))];
  return ["number", "bigint", "boolean", "string", "Date"].includes(type.kind)
    ? [type.kind as ScalarKind]
    : [];
}

/** The column that JSON text stands for, or the same column if it is not such text. */
export function parsedJson(verb: string, data: Data): Data {
  if (data.type !== "string") return data;
  try {
    return dataFromValues(
      verb,
      cellsOf(data).map((text): unknown => JSON.parse(text as string)),
    );
  } catch {
    return data;
  }
}
