import type { Declared } from "./names.js";
import type { NullCounts } from "./null-counts.js";

/** Where the type of a notebook's name is declared. */
export interface Binding {
  /** The specifier of the module in memory that exports the name. */
  readonly module: string;
  readonly kind: Declared["kind"];
  /** An import stays narrowed only outside callbacks, so such a constant is declared again in each cell. */
  readonly narrows?: boolean;
  /** Whether the value is a function or a class. */
  readonly isCallable?: boolean;
  /** Whether the name was imported from "typeframe", and not renamed. */
  readonly isLibraryExport?: boolean;
  /** For `let x`, `let x = null` and `const x = []`, whose type grows with what later code puts in. */
  readonly evolves?: { readonly as: "value" | "array"; readonly isEmpty: boolean };
  /** The literals of a constant such as `big ? "a" : "b"`, as source text. Declaration files widen them. */
  readonly literals?: readonly string[];
  /** The type that the schema hook gave it, in generated text. */
  readonly generated?: string;
  /** Why the function may not be used: a name that it reads has changed, and its code fails the check. */
  readonly outdated?: string;
}

/** A `Scope` as plain data. */
export interface ScopeSnapshot {
  readonly values: readonly [string, Binding][];
  readonly types: readonly [string, Binding][];
  readonly ambient: readonly [string, string][];
  readonly watched: readonly [string, number][];
  readonly readers: readonly [string, readonly string[]][];
  readonly nullCounts: readonly [string, NullCounts][];
}

/**
 * The names that earlier cells declared. Each cell that ran is a module of declarations, and a new cell
 * imports just the names that it mentions, so the cost of a cell does not grow with the notebook.
 */
export class Scope {
  readonly values: Map<string, Binding>;
  /** Interfaces and type aliases, which may share their name with a value. */
  readonly types: Map<string, Binding>;
  /** Names that are in scope without an import and that any declaration shadows, with their modules. */
  readonly ambient: Map<string, string>;
  /**
   * The variables whose type follows their value. Each maps to the `ts.TypeFlags` that its declared type accepts
   * and its present type does not, such as `Null` for a `let` that started as `null` and holds a frame.
   */
  readonly watched: Map<string, number>;
  /** The names that earlier cells' functions and types use, each with the names of those that use it. */
  readonly readers: Map<string, readonly string[]>;
  /** The nulls in each variable that holds a frame, for the message about a possible null. */
  readonly nullCounts: Map<string, NullCounts>;

  constructor(snapshot?: ScopeSnapshot) {
    this.values = new Map(snapshot?.values);
    this.types = new Map(snapshot?.types);
    this.ambient = new Map(snapshot?.ambient);
    this.watched = new Map(snapshot?.watched);
    this.readers = new Map(snapshot?.readers);
    this.nullCounts = new Map(snapshot?.nullCounts);
  }

  snapshot(): ScopeSnapshot {
    const { values, types, ambient, watched, readers } = this;
    return {
      values: [...values],
      types: [...types],
      ambient: [...ambient],
      watched: [...watched],
      readers: [...readers],
      nullCounts: [...this.nullCounts],
    };
  }

  declare(name: string, binding: Binding): void {
    const { value, type } = this.#survivors(name, [binding.kind], binding.module);
    if (!value) this.values.delete(name);
    if (!type) this.types.delete(name);
    (binding.kind === "type" ? this.types : this.values).set(name, binding);
  }

  has(name: string): boolean {
    return this.values.has(name) || this.types.has(name) || this.ambient.has(name);
  }

  names(): Set<string> {
    return new Set([...this.values.keys(), ...this.types.keys(), ...this.ambient.keys()]);
  }

  /**
   * One line that brings the mentioned names into a cell, but for those that it declares itself.
   * The `evolving` ones are declared without a type, so that the cell can put in values of other types.
   */
  prelude(mentioned: Iterable<string>, declared: readonly Declared[], evolving: ReadonlySet<string>): string {
    const own = new Map<string, Declared["kind"][]>();
    for (const { name, kind } of declared) own.set(name, [...(own.get(name) ?? []), kind]);
    let text = "";
    for (const name of mentioned) {
      const kinds = own.get(name) ?? [];
      const { value, type } = this.#survivors(name, kinds);
      // One import brings a value and a type from the same module.
      const isPair = type !== undefined && type.module === value?.module;
      const variable =
        value && !isPair && (value.kind === "let" || value.narrows || type || kinds.length > 0);
      if (variable) text += declarationOf(name, name, value, evolving.has(name));
      const unshadowed = !value && kinds.length === 0 ? this.ambient.get(name) : undefined;
      const imported = value && !variable ? value.module : (type?.module ?? unshadowed);
      if (imported) text += `import { ${name} } from "${imported}";`;
    }
    return text;
  }

  /** What is left of a name's earlier meanings once it is declared again in these ways. */
  #survivors(
    name: string,
    kinds: readonly Declared["kind"][],
    module?: string,
  ): { value?: Binding; type?: Binding } {
    const value = this.values.get(name);
    const type = this.types.get(name);
    if (kinds.length === 0) return { value, type };
    if (kinds.includes("both") || value?.kind === "both") return {};
    const newValue = kinds.some((kind) => kind !== "type");
    // An import brings every meaning of a name, so a type cannot outlive a value from the same module.
    const entangled =
      newValue && value !== undefined && value.module === type?.module && value.module !== module;
    return {
      value: newValue ? undefined : value,
      type: kinds.includes("type") || entangled ? undefined : type,
    };
  }
}

/** Declares `local` with the type that a binding gives to `name`. */
export function declarationOf(local: string, name: string, binding: Binding, isEvolving = false): string {
  const keyword = binding.kind === "let" ? "let" : "const";
  const type = `typeof import("${binding.module}").${name}`;
  if (isEvolving && binding.evolves?.as === "array")
    return `${keyword} ${local} = []; ${local}.push(null! as (${type})[number]);`;
  if (isEvolving) return `let ${local}; ${local} = null! as ${type};`;
  if (!binding.literals) return `declare ${keyword} ${local}: ${type};`;
  // Literals in an expression still widen in `let copy = mode`, as they would in the cell that declared them.
  const kinds = new Set(binding.literals.map((each) => (each.startsWith('"') ? "string" : "number")));
  const choices = binding.literals.map((each) => `(null! as boolean) ? ${each} : `).join("");
  return `const ${local} = ${choices}(null! as globalThis.Exclude<${type}, ${[...kinds].join(" | ")}>);`;
}
