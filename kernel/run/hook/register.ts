import ts from "typescript";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import {
  NOTEBOOK,
  registeredSchemas,
  registerSchema,
  unregisterSchema,
} from "../../../frame/schemas/registry.js";
import type { CellSchemas } from "../../analysis/checks/cell-schemas.js";

/** Registers a stage's schemas before it runs, as its types are hoisted. */
export function registerCellSchemas({ declared, plain }: CellSchemas): void {
  for (const { name, origin, source } of registeredSchemas()) {
    if (origin === NOTEBOOK && source === "interface" && plain.includes(name)) unregisterSchema(name, origin);
  }
  for (const [name, descriptor] of declared)
    registerSchema({ name, origin: NOTEBOOK, source: "interface", descriptor });
}

/** The descriptors that a stage registers, with the names that their types have in the notebook. */
export function namedDescriptors({ declared, calls }: CellSchemas): [Descriptor, string][] {
  const used = calls.flatMap(({ call, values, guards }): [Descriptor, string][] => {
    const written = call.typeArguments?.[0];
    const isPlainName =
      written &&
      ts.isTypeReferenceNode(written) &&
      !written.typeArguments &&
      ts.isIdentifier(written.typeName);
    return !guards && isPlainName && ts.isSourceFile(call.parent.parent)
      ? [[values[0], written.typeName.getText()]]
      : [];
  });
  return [...[...declared].map(([name, descriptor]): [Descriptor, string] => [descriptor, name]), ...used];
}
