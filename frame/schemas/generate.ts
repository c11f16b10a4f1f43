import { camelCase } from "../verbs/columns/camel-case.js";
import { requireOptions } from "../messages/arguments.js";
import type { Data, GroupData } from "../storage/data.js";
import { isBuiltInMethod } from "../handles/frame.js";
import { freeName } from "../storage/tree.js";
import { typesWithin } from "./descriptor.js";
import { type TypePlan, planTypes } from "./plan-types.js";
import { printInterface } from "./print-interfaces.js";
import { printZod } from "./print-zod.js";
import { showAsCode } from "./renderers.js";
import { requireSchemaName } from "./type-names.js";

export interface GenerateOptions {
  /** Names properties `firstName` for the column `"first name"`, and records the column's real name. */
  readonly camelCase?: boolean;
}

export function planFor(
  verb: string,
  data: GroupData,
  name: unknown,
  options: GenerateOptions = {},
): TypePlan {
  requireOptions(verb, options, ["camelCase"]);
  return planTypes(
    data,
    requireSchemaName(verb, name),
    options.camelCase ? camelCaseNames(data) : (column) => column,
  );
}

export function generateInterfaces(data: GroupData, name: unknown, options?: GenerateOptions): string {
  const plan = planFor("generateInterfaces", data, name, options);
  const hasFrames = plan.shapes.some(({ fields }) =>
    fields.some(({ type }) => typesWithin(type).some(({ kind }) => kind === "frame")),
  );
  const imports = hasFrames ? ['import type { DataFrame } from "typeframe";'] : [];
  return showAsCode(`${[...imports, ...interfacesOf(plan)].join("\n\n")}\n`);
}

export function generateZod(data: GroupData, name: unknown, options?: GenerateOptions): string {
  const constants = printZod(planFor("generateZod", data, name, options)).map((code) => `export ${code}`);
  return showAsCode(`${['import { z } from "zod";', ...constants].join("\n\n")}\n`);
}

export function interfacesOf({ shapes }: TypePlan): string[] {
  return shapes.map(({ name, base, fields, isSchema, closed }) => {
    const parent = base === undefined ? undefined : shapes[base];
    const tag = isSchema ? `/** @dataSchema${closed ? " closed" : ""} */\n` : "";
    const head = parent ? `${name} extends ${parent.name}` : name;
    return `${tag}export ${printInterface(head, fields.slice(parent?.fields.length), (shape) => shapes[shape].name)}`;
  });
}

/** One property for each name at any depth, which is no other column's name or property, and no method's. */
function camelCaseNames(data: GroupData): (column: string) => string {
  const taken = new Set(namesWithin(data));
  const properties = new Map<string, string>();
  for (const column of [...taken]) {
    const wanted = camelCase(column);
    if (wanted === column || isBuiltInMethod(wanted)) continue;
    properties.set(column, freeName(wanted, taken));
    taken.add(freeName(wanted, taken));
  }
  return (column) => properties.get(column) ?? column;
}

function namesWithin(data: Data): string[] {
  if (data.type === "group") return [...data.names, ...data.columns.flatMap(namesWithin)];
  return "items" in data ? namesWithin(data.items) : [];
}
