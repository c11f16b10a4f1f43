import { relative } from "node:path";
import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { schemaOf } from "../../../frame/storage/schema-of.js";
import { printKey, printType, quote } from "../../../frame/schemas/print-type.js";
import type { Registered } from "../../../frame/schemas/registry.js";
import { matches, NOTEBOOK, registeredSchemas } from "../../../frame/schemas/registry.js";
import type { Notebook } from "./notebook.js";

/** The text of `%schemas`. */
export function listSchemas({ scope, variables, project }: Notebook): string {
  const tables = [...scope.values.keys()].flatMap((name) => {
    const value = tabularOf(variables.peek(name));
    return value && value.kind !== "column"
      ? [{ name, data: value.data, columns: schemaOf(value.data) }]
      : [];
  });
  const describe = ({ name, origin, descriptor }: Registered): string => {
    const [{ fields, closed }] = descriptor.shapes;
    const nameOf = (shape: number): string => descriptor.shapes[shape].name ?? "{…}";
    const members = fields.map(
      (each) =>
        `${printKey(each.property)}${each.optional ? "?" : ""}: ${printType(each.type, nameOf)}${each.column === undefined ? "" : ` (column ${quote(each.column)})`}`,
    );
    const notes = [
      closed && "closed",
      origin !== NOTEBOOK && `from ${relative(project.rootDir, origin)}`,
    ].filter(Boolean);
    const matching = tables.filter(({ columns, data }) => matches(descriptor, columns, data));
    return [
      `${name} { ${members.join("; ")} }${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`,
      `    matched by: ${matching.map((each) => each.name).join(", ") || "no variable"}`,
    ].join("\n");
  };
  return (
    registeredSchemas().map(describe).join("\n") ||
    "No schema is registered. Put /** @dataSchema */ before an interface, or call useSchema."
  );
}
