/** A type that some module in the compiler's memory exports. */
export interface TypeRef {
  readonly module: string;
  readonly name: string;
}

/** Generated text spells these out, so nothing else may have their names there. */
const relied = [
  "DataFrame",
  "DataColumn",
  "GroupBy",
  "LazyFrame",
  "LazyGroupBy",
  "Untyped",
  "Date",
  "Omit",
  "NonNullable",
  "Iterable",
];

/**
 * Stands for a type in generated text, until a module gives it a local name. No column's name can look like it,
 * since quoting escapes control characters.
 */
export function mention({ module, name }: TypeRef): string {
  return `\0${module}\x01${name}\0`;
}

/** One module of generated declarations, while it is being written. */
export class GeneratedModule {
  readonly #statements: string[] = [];
  readonly #taken = new Set(relied);
  readonly #locals = new Map<string, string>();
  readonly #imports: string[] = [];

  constructor(readonly specifier: string) {}

  /** Takes the first free name of `stem`, `stem2`, … for a type that this module will declare. */
  claim(stem: string, isTakenElsewhere: (name: string) => boolean = () => false): TypeRef {
    let name = stem;
    for (let n = 2; this.#taken.has(name) || isTakenElsewhere(name); n++) name = `${stem}${n}`;
    this.#taken.add(name);
    return { module: this.specifier, name };
  }

  add(statement: string): void {
    this.#statements.push(this.spell(statement));
  }

  /** Generated text with this module's name for each type that it mentions. */
  spell(text: string): string {
    return text
      .split("\0")
      .map((part, i) => (i % 2 === 0 ? part : this.#localName(part)))
      .join("");
  }

  /** The declarations as a user would write them. */
  get code(): string {
    return this.#statements.join("\n");
  }

  /** The module as the compiler reads it. */
  get text(): string {
    const library =
      'import type { DataColumn, DataFrame, GroupBy, LazyFrame, LazyGroupBy, Untyped } from "typeframe";';
    return [
      library,
      ...this.#imports,
      ...this.#statements.map((each) => `export ${each}`),
      "export {};",
    ].join("\n");
  }

  #localName(mentioned: string): string {
    const [module, name] = mentioned.split("\x01");
    if (module === this.specifier) return name;
    let local = this.#locals.get(mentioned);
    if (local === undefined) {
      this.#locals.set(mentioned, (local = this.claim(name).name));
      this.#imports.push(`import type { ${name} as ${local} } from "${module}";`);
    }
    return local;
  }
}
