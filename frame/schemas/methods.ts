import type { DataFrame } from "../handles/types.js";
import type { ConvertToOptions } from "./convert-to.js";
import type { GenerateOptions } from "./generate.js";
import type { RowOf, ZodObjectLike } from "./zod-types.js";
import type { Untyped } from "../verbs/typing/shape.js";

type Dropping = ConvertToOptions & { readonly extra?: "drop" };

export interface SchemaMethods {
  /**
   * The same data, checked against a zod object and typed by it. Only literals, enums and refinements read rows.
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
   * A frame that fits a zod object: types converted, missing nullable columns and defaults filled in, others dropped.
   * @example
   * df.convertTo(z.object({ age: z.number(), city: z.string().default("?") }));
   */
  convertTo<Z extends ZodObjectLike>(schema: Z, options?: Dropping): DataFrame<RowOf<Z>>;
  convertTo<Z extends ZodObjectLike>(schema: Z, options: ConvertToOptions): DataFrame<RowOf<Z> & Untyped>;
  /**
   * A frame with the row type `T`: types converted, missing nullable columns filled in, others dropped. Kernel only.
   * @example
   * df.convertTo<{ age: number; city: string | null }>();
   */
  convertTo<T extends object>(options?: Dropping): DataFrame<T>;
  convertTo<T extends object>(options: ConvertToOptions): DataFrame<T & Untyped>;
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
