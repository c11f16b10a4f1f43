import type { Data, GroupData } from "../../frame/storage/data.js";
import { host } from "../../frame/messages/host.js";
import type { TypeSchema } from "../../frame/types/schema.js";
import { schemaOf } from "../../frame/storage/schema-of.js";
import { describeType } from "../../frame/schemas/describe-columns.js";
import { printKey, printType } from "../../frame/schemas/print-type.js";
import type { Registered } from "../../frame/schemas/registry.js";
import { matchingSchemas } from "../../frame/schemas/registry.js";
import type { GeneratedModule, TypeRef } from "./generated-module.js";
import { mention } from "./generated-module.js";
import { heritage, inheritedFields, override } from "./inheritance.js";

/** With more columns than this in a type, checking a cell would take seconds. */
const MOST_TYPED = 2500;

function loosened(count: number): string {
  const [all, typed] = [count, MOST_TYPED].map((n) => n.toLocaleString("en"));
  return `A frame has ${all} columns. To keep cells quick to check, only the first ${typed} are in its type. Reach the others with df["name"] or getValue(r, "name"), or select(...) those that you need.`;
}

/** What the compiler knew of a column and the data cannot tell: a class, a union of literals, a property's name. */
export interface Known {
  /** The type of a cell that is not null. */
  readonly type?: string;
  readonly property?: string;
  readonly columns?: ReadonlyMap<string, Known>;
}

export interface Naming {
  /** The interface of a registered schema. */
  typeOf(schema: Registered, module: GeneratedModule): TypeRef;
  isTaken(name: string): boolean;
  /** Hears of the interface of each row type, new or shared, and of the name that a new one would ask for. */
  used(type: TypeRef, wanted: string, isNew: boolean): void;
}

/** Writes an interface for each schema that it meets, once: equal schemas share it. */
export class Interfaces {
  readonly #byBody = new Map<string, TypeRef>();

  constructor(private readonly naming: Naming) {}

  /** The type of a row, in generated text. New interfaces go into `module`, named after `stem`. */
  rowType(module: GeneratedModule, data: GroupData, stem: string, known?: Known): string {
    const columns = schemaOf(data);
    const bases = matchingSchemas(columns, data).map((schema) => ({
      type: mention(this.naming.typeOf(schema, module)),
      descriptor: schema.descriptor,
    }));
    const inherited = inheritedFields(bases);
    const members = columns.slice(0, MOST_TYPED).flatMap((column, i) => {
      const told = known?.columns?.get(column.name);
      const own = (): string =>
        this.cellType(module, data.columns[i], column, stem + typeWord(column.name), told);
      const fields = inherited.get(column.name) ?? [];
      const properties = new Set([
        column.name,
        told?.property ?? column.name,
        ...fields.map(({ field }) => field.property),
      ]);
      return [...properties].flatMap((property) => {
        const above = fields.filter(({ field }) => field.property === property);
        const type = above.length === 0 ? own() : override(column, above, own);
        return type === undefined ? [] : [`  ${printKey(property)}: ${type};\n`];
      });
    });
    const body = `${heritage(bases, columns)} {${members.length > 0 ? "\n" : ""}${members.join("")}}`;
    let type = this.#byBody.get(body);
    const isNew = !type;
    if (!type) {
      type = module.claim(`${stem}Schema`, this.naming.isTaken);
      module.add(`interface ${type.name}${body}`);
      this.#byBody.set(body, type);
    }
    this.naming.used(type, `${stem}Schema`, isNew);
    if (columns.length <= MOST_TYPED) return mention(type);
    if (isNew) host.notify(loosened(columns.length));
    return `(${mention(type)} & Untyped)`;
  }

  /** Stops sharing an interface. */
  forget(type: TypeRef): void {
    for (const [body, each] of this.#byBody) if (each === type) this.#byBody.delete(body);
  }

  /** The type of a column's cells, in generated text. */
  cellType(module: GeneratedModule, data: Data, schema: TypeSchema, stem: string, known?: Known): string {
    if (known?.type) return schema.nullable ? `${known.type} | null` : known.type;
    let inner = data;
    while (inner.type === "list" || inner.type === "frame") inner = inner.items;
    const type = describeType(schema, () => 0);
    return printType(type, () => this.rowType(module, inner as GroupData, stem, known));
  }
}

/** A variable's or column's name as part of a type's: `unit price` gives `UnitPrice`. */
export function typeWord(name: string): string {
  const words = name.slice(0, 40).match(/[A-Za-z0-9]+/g) ?? ["Data"];
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}
