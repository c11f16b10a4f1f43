import { freeName } from "../../frame/storage/tree.js";

export type Space = "value" | "type";

/** Where an imported name comes from. `exported` is a name, `default` or `*`. */
export interface ImportOrigin {
  readonly module: string;
  readonly exported: string;
  readonly attributes?: string;
  isTypeOnly: boolean;
}

/** One declaration of a top-level name. A notebook may have many of a name, and a module only one. */
export interface Version {
  readonly original: string;
  readonly spaces: readonly Space[];
  readonly source?: ImportOrigin;
  readonly isMutable?: boolean;
  /** No cell declared it: the kernel has it in scope. */
  readonly isProvided?: boolean;
  /** The version that this one only gives another type. */
  readonly retypes?: Version;
  /** Its name in the module, once `assignNames` has run. */
  name: string;
}

/** The top-level names of a notebook, cell by cell. */
export class Versions {
  readonly all: Version[] = [];
  readonly #current = { value: new Map<string, Version>(), type: new Map<string, Version>() };
  /** Names that were used before any cell declared them, and so meant a global. */
  readonly #globals = new Set<string>(["console", "Object", "process"]);
  readonly #taken: Set<string>;

  /** `mentioned` has every identifier of the notebook. */
  constructor(mentioned: Iterable<string>) {
    this.#taken = new Set(mentioned);
  }

  current(name: string, space: Space): Version | undefined {
    return this.#current[space].get(name);
  }

  /** Makes a version the current one of its name. An import that has been made before is that same version. */
  declare(wanted: Omit<Version, "name">): Version {
    const version = this.#sameImport(wanted) ?? this.#add(wanted);
    for (const space of version.spaces) {
      if (!wanted.isProvided || !this.current(version.original, space))
        this.#current[space].set(version.original, version);
    }
    return version;
  }

  /** The name of an import for generated code. Ask only after the last cell. */
  borrow(module: string, exported: string, isTypeOnly: boolean = false): string {
    const wanted = {
      original: exported,
      spaces: ["value" as const],
      source: { module, exported, isTypeOnly },
    };
    const version = this.#sameImport(wanted) ?? this.#add(wanted);
    this.assignNames();
    return version.name;
  }

  noteGlobal(name: string): void {
    this.#globals.add(name);
  }

  /** A name that nothing in the notebook has. */
  fresh(wanted: string): string {
    const name = freeName(wanted, this.#taken);
    this.#taken.add(name);
    return name;
  }

  /** The last declaration keeps its name, which is what the module exports. Earlier ones get `df_1`, `df_2`. */
  assignNames(): void {
    for (const version of this.all.filter(({ name }) => name === "")) {
      const { original, spaces } = version;
      const isLast =
        spaces.every((space) => this.current(original, space) === version) && !this.#globals.has(original);
      version.name = isLast
        ? original
        : this.fresh(this.#taken.has(original) ? `${original}_${this.#nextNumber(original)}` : original);
    }
  }

  #nextNumber(original: string): number {
    let n = 1;
    while (this.#taken.has(`${original}_${n}`)) n++;
    return n;
  }

  #add(wanted: Omit<Version, "name">): Version {
    this.all.push({ ...wanted, name: "" });
    return this.all[this.all.length - 1];
  }

  #sameImport({ original, source }: Omit<Version, "name">): Version | undefined {
    const same = this.all.find(
      (each) =>
        source &&
        each.original === original &&
        each.source?.module === source.module &&
        each.source.exported === source.exported,
    );
    if (same?.source && source) same.source.isTypeOnly &&= source.isTypeOnly;
    return same;
  }
}
