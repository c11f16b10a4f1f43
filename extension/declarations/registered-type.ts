import { printInterface } from "../../frame/schemas/print-interfaces.js";
import type { Registered } from "../../frame/schemas/registry.js";
import type { GeneratedModule, TypeRef } from "./generated-module.js";
import { typeWord } from "./interfaces.js";

/** Declares the interfaces of a schema that the compiler has no declaration of, such as one from zod. */
export function declareRegistered(
  module: GeneratedModule,
  { name, descriptor }: Pick<Registered, "name" | "descriptor">,
): TypeRef {
  const root = /^[A-Z_$][\w$]*$/.test(name) ? name : typeWord(name).replace(/^\d/, "Data$&");
  const types = descriptor.shapes.map((shape, i) =>
    module.claim(i === 0 ? root : `${root}${typeWord(shape.name ?? "Part")}`),
  );
  descriptor.shapes.forEach(({ fields }, i) =>
    module.add(printInterface(types[i].name, fields, (shape) => types[shape].name)),
  );
  return types[0];
}
