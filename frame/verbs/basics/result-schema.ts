import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { dryRun } from "../../storage/dry-run.js";
import { emptyGroup } from "../../storage/empty.js";
import { schemaOf } from "../../storage/schema-of.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";

/**
 * The columns of a verb's result, from those of the frames that it is given. The verb itself runs, on frames without
 * rows, so it makes its usual checks and there is no second description of it to keep in step:
 * `resultSchema([orders, users], (o, u) => o.leftJoin(u, "id"))`.
 *
 * Three things depend on values. Nulls: every column is nullable. The type that an opaque callback gives: the column is
 * an `object` that holds `unknown`. The names of columns, as in a pivot: the verb throws.
 */
export function resultSchema(
  inputs: readonly (readonly ColumnSchema[])[],
  verb: (...frames: AnyFrame[]) => AnyFrame,
): ColumnSchema[] {
  const frames = inputs.map((columns) => wrapFrame(emptyGroup(columns)));
  return dryRun(() => schemaOf(dataOf(verb(...frames)))).map(forAnyRows);
}

function forAnyRows<S extends TypeSchema>(schema: S): S {
  const known: TypeSchema = schema;
  const open = { ...schema, nullable: true };
  if (known.type === "list") return { ...open, item: forAnyRows(known.item) };
  if ("columns" in known) return { ...open, columns: known.columns.map(forAnyRows) };
  return known.type === "object" && known.holds.length === 0 ? { ...open, holds: ["unknown"] } : open;
}
