import { showValue, TypeframeError } from "../messages/error.js";
import { type Descriptor, isDescriptor } from "./descriptor.js";
import { fromZod } from "./from-zod.js";
import { isZod, layersOf } from "./zod-layers.js";

const described = new WeakMap<object, Descriptor>();

/** The descriptor for a schema argument: a zod object, or the descriptor that the kernel passes for a type argument. */
export function describeSchema(verb: string, schema: unknown): Descriptor {
  if (isDescriptor(schema)) return schema;
  if (!isZod(schema)) {
    const isZod3 = typeof schema === "object" && schema !== null && "_def" in schema;
    throw new TypeframeError(
      verb,
      `the schema must be a zod 4 object, but is ${isZod3 ? "from zod 3" : showValue(schema)}`,
      {
        hint: isZod3 ? 'Import z from "zod/v4".' : "Pass one such as z.object({ name: z.string() }).",
      },
    );
  }
  const types = layersOf(schema).map((layer) => layer._zod.def.type);
  if (types.at(-1) !== "object" || types.includes("pipe")) {
    throw new TypeframeError(verb, `the schema must be a zod object, but is a zod ${types[0]}`, {
      hint: "Pass the schema of one row: z.object({ ... }). Combine objects with .extend().",
    });
  }
  if (!described.has(schema)) described.set(schema, fromZod(verb, schema));
  return described.get(schema) as Descriptor;
}
