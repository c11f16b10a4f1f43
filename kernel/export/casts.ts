import { type Descriptor, typesWithin } from "../../frame/schemas/descriptor.js";
import { printZod } from "../../frame/schemas/print-zod.js";
import { pascalCase } from "../../frame/schemas/type-names.js";
import type { Provided } from "./provided.js";
import type { Sighting } from "./record.js";
import type { Versions } from "./versions.js";

/** The module's zod schemas, and the two functions that mark in a draft where the kernel retyped a variable. */
export class Casts {
  /** Marks a frame. It stays where a plain `cast` would lose something. */
  readonly checked: string;
  /** Marks a row, a column, a grouped frame or, with its schema, a lazy frame. It never stays. */
  readonly assumed: string;
  readonly #both: string;
  readonly #schemas = new Map<string, { descriptor: Descriptor; names: string[] }>();

  constructor(
    private readonly versions: Versions,
    private readonly provided: Provided,
  ) {
    [this.checked, this.assumed, this.#both] = ["checked", "assumed", "Both"].map((name) =>
      versions.fresh(name),
    );
  }

  /** The name of the constant for a schema. Equal schemas share one. */
  schema(descriptor: Descriptor, stem: string): string {
    const key = JSON.stringify(descriptor);
    const { names } = this.#schemas.get(key) ?? {
      names: [this.versions.fresh(`z${pascalCase(stem) || "Data"}`)],
    };
    this.#schemas.set(key, { descriptor, names });
    descriptor.shapes.forEach(({ fields }, parent) => {
      for (const { property, type } of fields) {
        for (const part of typesWithin(type)) {
          if ("shape" in part)
            names[part.shape] ??= this.versions.fresh(`${names[parent]}${pascalCase(property)}`);
        }
      }
    });
    return names[0];
  }

  schemaNames(): string[] {
    return [...this.#schemas.values()].map(({ names }) => names[0]);
  }

  /** The text before and after a value that marks it as having a sighting's schema. */
  marks({ name, kind, isLazy, descriptor }: Sighting): readonly [() => string, string] {
    const schema = this.schema(descriptor, name);
    if (kind === "frame" && !isLazy) return [() => `${this.checked}(`, `, ${schema})`];
    const type = (): string => {
      const row = `${this.provided.library("RowOf")}<typeof ${schema}>`;
      if (kind === "frame") return `${this.provided.library("LazyFrame")}<${row}>`;
      if (kind === "column") return `${this.provided.library("DataColumn")}<${row}["cell"]>`;
      return kind === "row"
        ? row
        : `${this.provided.library(isLazy ? "LazyGroupBy" : "GroupBy")}<${row}["keys"], ${row}["rows"]>`;
    };
    return [() => `${this.assumed}<${type()}>(`, kind === "frame" ? `, ${schema})` : ")"];
  }

  /** The declarations that code with these names needs. */
  declarations(used: ReadonlySet<string>): string[] {
    const schemas = [...this.#schemas.values()].filter(({ names }) => used.has(names[0]));
    return [
      ...schemas.flatMap(({ descriptor, names }) => {
        const shapes = descriptor.shapes.map((shape, i) => ({ ...shape, name: names[i] }));
        return printZod({ shapes }, { z: this.versions.borrow("zod", "z"), nameOf: (name) => name });
      }),
      ...(used.has(this.checked) ? [this.#checkedFunction()] : []),
      ...(used.has(this.assumed)
        ? [`declare function ${this.assumed}<T>(value: unknown, schema?: unknown): T;`]
        : []),
    ];
  }

  #checkedFunction(): string {
    const [frame, rowOf] = ["DataFrame", "RowOf"].map((name) => this.provided.library(name));
    return `type ${this.#both}<Known, Found> = {
  [K in keyof Found | Extract<keyof Known, string>]: K extends keyof Known
    ? K extends keyof Found ? ([Known[K]] extends [Found[K]] ? Known[K] : Known[K] & Found[K]) : Known[K]
    : Found[K & keyof Found];
};

/** A cast that keeps what the compiler knew and a schema cannot say, such as the class of a column's cells. */
function ${this.checked}<V, Z extends ${this.versions.borrow("zod", "z")}.ZodObject>(
  value: V,
  schema: Z,
): ${frame}<${this.#both}<0 extends 1 & V ? object : NonNullable<V> extends Iterable<infer Row> ? Row : object, ${rowOf}<Z>>> {
  return (value as ${frame}).cast(schema) as never;
}`;
  }
}
