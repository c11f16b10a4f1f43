import { cellReader } from "../engine/values/cells.js";
import type { GroupData } from "../storage/data.js";
import { briefType } from "./describe-columns.js";
import type { Descriptor } from "./descriptor.js";
import { failingRows } from "./failing-rows.js";
import { type SchemaFault, faultAt, isWithin, nullRows, SHOWN_ROWS } from "./faults.js";
import { literalTest } from "./literals.js";
import { type SchemaPlace, placesOf, rootPlace } from "./walk.js";
import { rulesOf, schemaOfChecks } from "./zod-rules.js";
import { firstIssue, validateCell, zodValue } from "./zod-value.js";

/**
 * `known`, and then the columns that break an enum or a refinement. Only columns that have one are read. As in zod,
 * an object's refinement is not run while one of its fields is wrong.
 */
export function withValueFaults(
  verb: string,
  descriptor: Descriptor,
  data: GroupData,
  known: readonly SchemaFault[],
  isSettled: (place: SchemaPlace) => boolean = () => false,
): SchemaFault[] {
  const faults = [...known];
  for (const place of placesOf(descriptor, rootPlace(descriptor, data))) {
    const hasTest =
      literalTest(place.type) ?? rulesOf.get(place.type)?.whole ?? rulesOf.get(place.type)?.checks[0];
    if (!hasTest || isSettled(place) || faults.some((fault) => isWithin(fault.path, place.path))) continue;
    const fault = literalFault(place) ?? refinementFault(verb, descriptor, place);
    if (fault) faults.push(fault);
  }
  return faults;
}

function literalFault(place: SchemaPlace): SchemaFault | undefined {
  const test = literalTest(place.type);
  const rows = test ? failingRows(place.data, test, SHOWN_ROWS + 1) : [];
  return rows.length > 0
    ? faultAt(place, `expected ${briefType(place.type)}, found other values`, rows)
    : undefined;
}

function refinementFault(verb: string, descriptor: Descriptor, place: SchemaPlace): SchemaFault | undefined {
  const { whole, checks, nullChecks } = rulesOf.get(place.type) ?? {};
  const [forValues, forNull] = [[whole, schemaOfChecks(checks)], [schemaOfChecks(nullChecks)]];
  if (!forValues.some(Boolean)) return undefined;
  const issueOf = (cell: unknown): string | undefined => {
    const value = zodValue(descriptor, place.type, cell);
    for (const schema of cell === null ? forNull : forValues) {
      const verdict = schema && validateCell(verb, schema, value);
      if (verdict?.issues) return firstIssue(verdict);
    }
    return undefined;
  };
  const nulls = forNull[0] ? nullRows(place) : [];
  const rows = failingRows(place.data, (cell) => issueOf(cell) === undefined, SHOWN_ROWS + 1);
  if (nulls.length > 0 && issueOf(null) !== undefined) rows.push(...nulls);
  if (rows.length === 0) return undefined;
  const read = cellReader(place.data, "arrays");
  return faultAt(
    place,
    `expected a valid ${briefType(place.type)}`,
    rows.sort((a, b) => a - b),
    (row) => issueOf(read(row)) ?? "refused",
  );
}
