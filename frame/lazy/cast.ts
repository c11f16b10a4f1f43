import type { Implementation } from "../handles/methods.js";
import { showPath, TypeframeError } from "../messages/error.js";
import { describeSchema } from "../schemas/describe-schema.js";
import { faultsError } from "../schemas/faults.js";
import { literalTest } from "../schemas/literals.js";
import { explainMismatch, mismatches } from "../schemas/mismatches.js";
import { placesOf, rootPlace } from "../schemas/walk.js";
import { rulesOf } from "../schemas/zod-rules.js";
import type { RowOf, ZodObjectLike } from "../schemas/zod-types.js";
import { emptyGroup } from "../storage/empty.js";
import type { Untyped } from "../verbs/typing/shape.js";
import { lazyColumnsOf } from "./handle.js";
import type { AnyLazyFrame, LazyFrame } from "./types.js";

export interface LazyCast {
  /**
   * The same lazy frame, typed by a zod object. The columns' names, types and nulls are checked without a query.
   * @example
   * (await scan("people.parquet")).cast(z.object({ name: z.string().nullable() }));
   */
  cast<Z extends ZodObjectLike>(schema: Z): LazyFrame<RowOf<Z>>;
  /**
   * The same lazy frame, with the row type `T`. The kernel checks that when the cell runs; elsewhere nothing does.
   * @example
   * (await scan("people.parquet")).cast<{ name: string | null }>();
   */
  cast<T extends object = Untyped>(): LazyFrame<T>;
}

export const lazyCast: Implementation<LazyCast> = {
  cast(this: AnyLazyFrame, ...schema: unknown[]): AnyLazyFrame {
    if (schema.length === 0) return this;
    const [descriptor, columns] = [describeSchema("cast", schema[0]), lazyColumnsOf(this)];
    const faults = [...mismatches(descriptor, columns)].map((each) => ({
      path: each.path,
      text: explainMismatch(each),
    }));
    if (faults.length > 0) {
      const hint =
        "A lazy frame's column is nullable unless its source says otherwise. Use dropNulls, fillNulls or convert first.";
      throw faultsError("cast", descriptor.shapes[0].name, faults, hint);
    }
    const renamed = descriptor.shapes
      .flatMap(({ fields }) => fields)
      .find((each) => (each.column ?? each.property) !== each.property);
    if (renamed) {
      throw new TypeframeError(
        "cast",
        `a lazy frame cannot have the property ${renamed.property} for a column of another name`,
        {
          hint: "rename the column, or collect() first.",
        },
      );
    }
    for (const { type, path } of placesOf(descriptor, rootPlace(descriptor, emptyGroup(columns)))) {
      const rules = rulesOf.get(type);
      if (!(literalTest(type) ?? rules?.whole ?? rules?.checks[0] ?? rules?.isTransform)) continue;
      throw new TypeframeError(
        "cast",
        `the schema checks the values of ${showPath(path) || "each row"}, and a lazy frame has only types`,
        {
          hint: "collect() first, or leave enums and refinements out of the schema.",
          path,
        },
      );
    }
    return this;
  },
};
