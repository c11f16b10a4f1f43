import { dataOf, framePrototype } from "../core/frame.js";
import { addMethods, type Implementation } from "../core/methods.js";
import type { AnyFrame } from "../core/types.js";
import { verify } from "./cast.js";
import { describeSchema } from "./describe-schema.js";
import { generateInterfaces, type GenerateOptions, generateZod } from "./generate.js";
import type { SchemaMethods } from "./methods.js";

export { addFrameMethods, addRenderer } from "./extend.js";
export { useSchema } from "./use-schema.js";
export type { RowOf } from "./zod-types.js";

// For a type argument, the kernel passes its descriptor where a zod schema would be.
const methods: Implementation<SchemaMethods> = {
  cast(this: AnyFrame, ...schema: unknown[]): AnyFrame {
    if (schema.length > 0) verify("cast", describeSchema("cast", schema[0]), dataOf(this));
    return this;
  },
  generateInterfaces(this: AnyFrame, name: string, options?: GenerateOptions): string {
    return generateInterfaces(dataOf(this), name, options);
  },
  generateZod(this: AnyFrame, name: string, options?: GenerateOptions): string {
    return generateZod(dataOf(this), name, options);
  },
};

addMethods(framePrototype, methods);
