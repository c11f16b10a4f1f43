import type { Declared } from "./names.js";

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
}

/** A `Scope` as plain data. */
export interface ScopeSnapshot {
  readonly values: readonly [string, Binding][];
  readonly types: readonly [string, Binding][];
  readonly ambient: readonly [string, string][];
  readonly watched: readonly [string, number][];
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

  constructor(snapshot?: ScopeSnapshot) {
    this.values = new Map(snapshot?.values);
    this.types = new Map(snapshot?.types);
    this.ambient = new Map(snapshot?.ambient);
    this.watched = new Map(snapshot?.watched);
  }

  snapshot(): ScopeSnapshot {
    const { values, types, ambient, watched } = this;
    return { values: [...values], types: [...types], ambient: [...ambient], watched: [...watched] };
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

  /** One line that brings the mentioned names into a cell, but for those that it declares itself. */
  prelude(mentioned: Iterable<string>, declared: readonly Declared[]): string {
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
      if (variable) {
        const keyword = value.kind === "let" ? "let" : "const";
        text += `declare ${keyword} ${name}: typeof import("${value.module}").${name};`;
      }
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
