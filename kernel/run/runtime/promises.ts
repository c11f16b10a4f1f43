import { dataOf, isFrame, wrapFrame } from "../../../frame/handles/frame.js";
import { showPath, TypeframeError } from "../../../frame/messages/error.js";
import { withDeclaredColumns } from "../../../frame/schemas/declared-columns.js";
import { mismatches } from "../../../frame/schemas/mismatches.js";
import { schemaOf } from "../../../frame/storage/schema-of.js";
import { indexOfColumn, requireColumn } from "../../../frame/types/lookup.js";
import type { Promised } from "../../analysis/checks/promises.js";

/** A verb's result, or for a renaming verb its frame, held to what the call's type promises. */
export function keepPromise(value: unknown, { verb, kind, descriptor }: Promised): unknown {
  const { fields } = descriptor.shapes[0];
  if (fields.length === 0 || !isFrame(value)) return value;
  const data = dataOf(value);
  if (kind === "renaming") {
    const hidden = fields.find(({ property }) => indexOfColumn(data.names, property) >= 0);
    if (hidden)
      throw hiddenColumn(verb, [hidden.property], "it would be taken for the new column of that name");
    return value;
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

function hiddenColumn(verb: string, path: readonly string[], harm: string): TypeframeError {
  return new TypeframeError(
    verb,
    `the frame has a column ${showPath(path)} that its type does not list, and ${harm}`,
    {
      path,
      hint: "Add the column to the frame's type, select(...) the listed columns first, or rename one of the two.",
    },
  );
}
