import { callingFile } from "./caller.js";
import { describeSchema } from "./describe-schema.js";
import { isDescriptor } from "./descriptor.js";
import { registerSchema } from "./registry.js";
import { requireSchemaName } from "./type-names.js";
import type { ZodObjectLike } from "./zod-types.js";

/**
 * Registers a zod object under a name. In a notebook, later cells have a type of that name, and every frame with
 * those columns has that type. A library may call it as it loads.
 * @example
 * useSchema("Person", z.object({ name: z.string(), age: z.number() }));
 */
export function useSchema(name: string, schema: ZodObjectLike): void;
/**
 * Registers an interface, such as one imported from a library. It needs the kernel's compiler: elsewhere it does nothing.
 * @example
 * useSchema<Person>();
 */
export function useSchema<_T extends object>(): void;
export function useSchema(...args: unknown[]): void {
  if (args.length === 0) return;
  const [first, second] = args;
  if (isDescriptor(first)) {
    // The kernel passes what the type argument was, and where that type is declared.
    const descriptor = describeSchema("useSchema", first);
    const name = requireSchemaName("useSchema", first.shapes[0].name);
    const origin = typeof second === "string" ? second : callingFile(useSchema);
    registerSchema({ name, origin, source: "interface", descriptor });
  } else {
    const name = requireSchemaName("useSchema", first);
    registerSchema({
      name,
      origin: callingFile(useSchema),
      source: "zod",
      descriptor: describeSchema("useSchema", second),
    });
  }
}
