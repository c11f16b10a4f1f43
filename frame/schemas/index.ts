import { TypeframeError } from "../messages/error.js";
import { dataOf, framePrototype, wrapFrame } from "../handles/frame.js";
import { addMethods, type Implementation } from "../handles/methods.js";
import type { AnyFrame } from "../handles/types.js";
import { castData } from "./cast.js";
import { CONVERT_TO_OPTIONS, convertToSchema, type ConvertToOptions } from "./convert-to.js";
import { describeSchema } from "./describe-schema.js";
import { generateInterfaces, type GenerateOptions, generateZod } from "./generate.js";
import type { SchemaMethods } from "./methods.js";

export { addFrameMethods, addRenderer } from "./extend.js";
export { useSchema } from "./use-schema.js";
export type { RowOf } from "./zod-types.js";

// For a type argument, the kernel passes its descriptor where a zod schema would be.
const methods: Implementation<SchemaMethods> = {
  cast(this: AnyFrame, ...schema: unknown[]): AnyFrame {
    if (schema.length === 0) return this;
    const data = dataOf(this);
    const cast = castData("cast", describeSchema("cast", schema[0]), data);
    return cast === data ? this : wrapFrame(cast);
  },
  convertTo(this: AnyFrame, schema?: object, options?: ConvertToOptions): AnyFrame {
    if (Object.keys(schema ?? {}).every((key) => CONVERT_TO_OPTIONS.includes(key))) {
      throw new TypeframeError("convertTo", "there is no schema to convert to", {
        hint: "Only the kernel can see a type argument. Pass a zod object, which df.generateZod(name) can write for you.",
      });
    }
    return wrapFrame(
      convertToSchema("convertTo", dataOf(this), describeSchema("convertTo", schema), options),
    );
  },
  generateInterfaces(this: AnyFrame, name: string, options?: GenerateOptions): string {
    return generateInterfaces(dataOf(this), name, options);
  },
  generateZod(this: AnyFrame, name: string, options?: GenerateOptions): string {
    return generateZod(dataOf(this), name, options);
  },
};

addMethods(framePrototype, methods);
