import { dataOf, isFrame, wrapFrame } from "../../../frame/handles/frame.js";
import { showPath, TypeframeError } from "../../../frame/messages/error.js";
import { withDeclaredColumns } from "../../../frame/schemas/declared-columns.js";
import { mismatches } from "../../../frame/schemas/mismatches.js";
import { schemaOf } from "../../../frame/storage/schema-of.js";
import { indexOfColumn, requireColumn } from "../../../frame/types/lookup.js";
import type { Promised } from "../../analysis/checks/promises.js";

/** Where a frame stands in a call: `result = receiver.join(other)`. */
export type Place = "result" | "receiver" | "other";

/** A verb's result, or a frame that a renaming verb is given, held to what the call's type promises. */
export function keepPromise(value: unknown, promised: Promised, place: Place): unknown {
  const { verb, kind, descriptor, notInOther = [] } = promised;
  const { fields } = descriptor.shapes[0];
  if ((place === "other" ? notInOther : fields).length === 0 || !isFrame(value)) return value;
  const data = dataOf(value);
  if (kind === "renaming") {
    const has = (name: string): boolean => indexOfColumn(data.names, name) >= 0;
    // `flatten` renames both of two nested columns that have one name, so only its result shows the clash.
    const hidden =
      place === "other"
        ? notInOther.find(has)
        : fields.find(({ property, optional }) =>
            place === "receiver" ? has(property) : verb === "flatten" && !optional && !has(property),
          )?.property;
    if (hidden === undefined) return value;
    const harm =
      place === "receiver"
        ? "it would be taken for the new column of that name"
        : "the result's column of that name would get another name";
    throw hiddenColumn(verb, [hidden], harm, place === "other" ? "the other frame" : "the frame");
  }
  if (kind === "removing") {
    for (const { property, optional } of fields) if (!optional) requireColumn(verb, data, property);
    return value;
  }
  if (kind === "stacked") {
    const wrong = [...mismatches(descriptor, schemaOf(data))].find(({ problem }) => problem === "type");
    if (wrong) throw hiddenColumn(verb, wrong.path, "its values are not of the other frame's type");
    return value;
  }
  const filled = withDeclaredColumns(descriptor, data, kind === "made" ? "everywhere" : "in groups");
  return filled === data ? value : wrapFrame(filled);
}

function hiddenColumn(
  verb: string,
  path: readonly string[],
  harm: string,
  frame = "the frame",
): TypeframeError {
  return new TypeframeError(
    verb,
    `${frame} has a column ${showPath(path)} that its type does not list, and ${harm}`,
    {
      path,
      hint: "Add the column to the frame's type, select(...) the listed columns first, or rename one of the two.",
    },
  );
}
