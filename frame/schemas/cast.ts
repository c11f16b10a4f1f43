import type { GroupData } from "../storage/data.js";
import { showPath, TypeframeError } from "../messages/error.js";
import { host } from "../messages/host.js";
import { schemaOf } from "../types/schema.js";
import type { Descriptor } from "./descriptor.js";
import { faultsError } from "./faults.js";
import { mismatches } from "./mismatches.js";
import { adoptPropertyNames } from "./property-names.js";
import { typeFaults } from "./type-faults.js";
import { withValueFaults } from "./value-faults.js";
import { placesOf, rootPlace } from "./walk.js";
import { rulesOf } from "./zod-rules.js";

/** Throws unless the data fits the schema as it is. Afterwards the schema's property names work on it. */
export function verify(verb: string, descriptor: Descriptor, data: GroupData): void {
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
  claimPropertyNames(verb, descriptor, data);
}

/** Turns the schema's property names on, and makes sure that each reads the column it should. */
export function claimPropertyNames(verb: string, descriptor: Descriptor, data: GroupData): void {
  if (descriptor.shapes.every(({ fields }) => fields.every((field) => field.column === undefined))) return;
  const columns = schemaOf(data);
  const taken = [...mismatches(descriptor, columns)].filter(({ problem }) => problem === "taken");
  adoptPropertyNames(descriptor);
  const stillTaken = [...mismatches(descriptor, columns)].filter(({ problem }) => problem === "taken");
  if (stillTaken.length > 0)
    throw faultsError(verb, descriptor.shapes[0].name, typeFaults(descriptor, data, stillTaken));
  for (const { field, path, beside = [] } of taken) {
    host.notify(
      `${verb}: ${field?.property} now stands for ${showPath(path)}, and no longer for ${showPath(beside)}.`,
    );
  }
}
