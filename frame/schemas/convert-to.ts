import { requireOneOf, requireOptions } from "../messages/arguments.js";
import type { GroupData } from "../storage/data.js";
import { schemaOf } from "../storage/schema-of.js";
import { requireValueOptions, VALUE_OPTIONS, type ValueOptions } from "../engine/text/options.js";
import { convertPlace } from "./convert-place.js";
import type { Descriptor } from "./descriptor.js";
import { type SchemaFault, faultsError, isWithin } from "./faults.js";
import { mismatches } from "./mismatches.js";
import { typeFaults } from "./type-faults.js";
import { withValueFaults } from "./value-faults.js";
import { type SchemaPlace, rootPlace } from "./walk.js";
import { rulesOf } from "./zod-rules.js";
import { withPropertyNames } from "./property-names.js";

export interface ConvertToOptions extends ValueOptions {
  /** What becomes of columns that the schema lacks, at any depth. They are dropped, except by `z.looseObject`. */
  readonly extra?: "drop" | "keep";
}

export const CONVERT_TO_OPTIONS: readonly string[] = ["extra", ...VALUE_OPTIONS];

/** One conversion under way. It goes on after a fault, so that all can be listed. */
export interface SchemaConversion {
  readonly verb: string;
  readonly descriptor: Descriptor;
  readonly options: ConvertToOptions;
  readonly faults: SchemaFault[];
  /** Once zod has parsed a value, neither it nor its parts go to zod again. */
  readonly isParsed?: boolean;
}

/** The data, changed to fit a schema. What cannot be made to fit is listed in one error. */
export function convertToSchema(
  verb: string,
  root: GroupData,
  descriptor: Descriptor,
  options: ConvertToOptions = {},
): GroupData {
  requireOptions(verb, options, CONVERT_TO_OPTIONS);
  requireValueOptions(verb, options);
  if (options.extra !== undefined) requireOneOf(verb, "extra", options.extra, ["drop", "keep"]);
  const faults: SchemaFault[] = [];
  const result = convertPlace(
    { verb, descriptor, options, faults },
    rootPlace(descriptor, root),
  ) as GroupData;
  const wrong = [...mismatches(descriptor, schemaOf(result))].filter(
    ({ problem, path }) => problem !== "taken" && !faults.some((fault) => isWithin(path, fault.path)),
  );
  const all = withValueFaults(
    verb,
    descriptor,
    result,
    [...faults, ...typeFaults(descriptor, result, wrong)],
    wasParsed,
  );
  if (all.length > 0) throw faultsError(verb, descriptor.shapes[0].name, all);
  return withPropertyNames(descriptor, result);
}

function wasParsed({ type, parent }: SchemaPlace): boolean {
  return rulesOf.get(type)?.parser !== undefined || (parent !== undefined && wasParsed(parent));
}
