import type { DataFrame } from "../core/types.js";
import type { GenerateOptions } from "./generate.js";
import type { RowOf, ZodObjectLike } from "./zod-types.js";
import type { Untyped } from "../typing/shape.js";

export interface SchemaMethods {
  /**
   * The same frame, checked against a zod object and typed by it. Only enums and refinements read rows.
   * @example
   * df.cast(z.object({ name: z.string(), age: z.number().nullable() }));
   */
  cast<Z extends ZodObjectLike>(schema: Z): DataFrame<RowOf<Z>>;
  /**
   * The same frame, with the row type `T`. The kernel checks that when the cell runs; elsewhere nothing does.
   * @example
   * df.cast<{ name: string; age: number | null }>();
   */
  cast<T extends object = Untyped>(): DataFrame<T>;
  /**
   * The code of an interface for the rows, and of one for each group and frame column.
   * @example
   * df.generateInterfaces("Person", { camelCase: true });
   */
  generateInterfaces(name: string, options?: GenerateOptions): string;
  /**
   * The code of a zod schema for the rows, named `zPerson` for "Person", and of one for each group and frame column.
   * @example
   * df.generateZod("Person");
   */
  generateZod(name: string, options?: GenerateOptions): string;
}
