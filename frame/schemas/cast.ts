import type { GroupData } from "../storage/data.js";
import { showPath, TypeframeError } from "../messages/error.js";
import { schemaOf } from "../storage/schema-of.js";
import { withDeclaredColumns } from "./declared-columns.js";
import type { Descriptor } from "./descriptor.js";
import { faultsError } from "./faults.js";
import { mismatches } from "./mismatches.js";
import { withPropertyNames } from "./property-names.js";
import { typeFaults } from "./type-faults.js";
import { withValueFaults } from "./value-faults.js";
import { placesOf, rootPlace } from "./walk.js";
import { rulesOf } from "./zod-rules.js";

/** The data with the schema's property names. Throws unless the data fits the schema as it is. */
export function castData(verb: string, descriptor: Descriptor, data: GroupData): GroupData {
  for (const { type, path } of placesOf(descriptor, rootPlace(descriptor, data))) {
    if (!rulesOf.get(type)?.isTransform) continue;
    throw new TypeframeError(verb, `the schema transforms ${showPath(path)}, and a cast changes no values`, {
      path,
      hint: "Use convertTo(schema).",
    });
  }
  const wrong = [...mismatches(descriptor, schemaOf(data))].filter(({ problem }) => problem !== "taken");
  const faults = withValueFaults(verb, descriptor, data, typeFaults(descriptor, data, wrong));
  if (faults.length > 0) {
    const hint =
      wrong.length > 0
        ? "convertTo converts types, fills in nullable columns and drops extra ones."
        : undefined;
    throw faultsError(verb, descriptor.shapes[0].name, faults, hint);
  }
  return withPropertyNames(descriptor, withDeclaredColumns(descriptor, data));
}
