import type { GeneratedModule, TypeRef } from "../../../extension/declarations/generated-module.js";
import { declareRegistered } from "../../../extension/declarations/registered-type.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import type { Registered } from "../../../frame/schemas/registry.js";
import { NOTEBOOK, registeredSchemas } from "../../../frame/schemas/registry.js";
import type { Binding, Scope } from "../../analysis/compiler/scope.js";

/** Finds, or else declares, the interface of each registered schema. */
export class SchemaTypes {
  readonly #types = new WeakMap<Descriptor, TypeRef>();
  readonly #lent = new WeakSet<Binding>();
  #seen: readonly Registered[] = [];

  constructor(private readonly scope: Scope) {}

  /** Notes that a descriptor was made from the type that the notebook now has under this name. */
  link(descriptor: Descriptor, name: string): void {
    const module = (this.scope.types.get(name) ?? this.scope.values.get(name))?.module;
    if (module) this.#types.set(descriptor, { module, name });
  }

  typeOf(schema: Registered, module: GeneratedModule): TypeRef {
    let type = this.#types.get(schema.descriptor);
    if (!type) this.#types.set(schema.descriptor, (type = declareRegistered(module, schema)));
    return type;
  }

  /** Gives later cells a type for each new schema from zod. Tells whether the registry has changed. */
  update(module: GeneratedModule): boolean {
    const [before, now] = [this.#seen, registeredSchemas()];
    this.#seen = now;
    for (const schema of now === before ? [] : now) {
      if (schema.source !== "zod" || before.includes(schema)) continue;
      const { name } = this.typeOf(schema, module);
      const taken = this.scope.types.get(name);
      // A library's schema does not replace a type of the user's. No schema replaces a class or an enum of the
      // same name, since declaring the type would take the value out of scope too.
      const isFree = !taken || this.#lent.has(taken) || schema.origin === NOTEBOOK;
      if (!isFree || this.scope.values.get(name)?.kind === "both") continue;
      const binding: Binding = { module: module.specifier, kind: "type" };
      this.#lent.add(binding);
      this.scope.declare(name, binding);
    }
    return now !== before;
  }
}
