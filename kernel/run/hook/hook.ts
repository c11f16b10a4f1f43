import ts from "typescript";
import { Drift } from "../../../extension/declarations/drift.js";
import { GeneratedModule } from "../../../extension/declarations/generated-module.js";
import type { Known } from "../../../extension/declarations/interfaces.js";
import { Interfaces } from "../../../extension/declarations/interfaces.js";
import { tabularOf, variableType } from "../../../extension/declarations/variable-type.js";
import { frameTypeOf, mayHaveMore } from "../../analysis/compiler/frame-types.js";
import type { Project } from "../../analysis/compiler/project.js";
import type { Binding, Scope } from "../../analysis/compiler/scope.js";
import type { Variables } from "../runtime/variables.js";
import { knownOf } from "./known.js";
import { SchemaTypes } from "./schema-types.js";

/** A variable whose type follows its value. */
interface Watched {
  /** Its type as the cell declared it, which holds whenever the value has no schema. */
  readonly declared: Binding;
  /** What that type admits beside frames. */
  readonly admits: ts.TypeFlags;
  /** Rows are plain objects, so a `let` that is given one keeps a type that the compiler worked out. */
  readonly followsRows: boolean;
  value: unknown;
  known?: Known;
  /** The type that it was given, in generated text. Empty while it has the declared one. */
  type: string;
  isStale: boolean;
}

/** What the hook declared after a stage. */
export interface Generated {
  readonly code: string;
  readonly variables: readonly { name: string; type: string }[];
}

/** Declares the schema of each new or changed variable that holds a frame, row, column or grouped frame. */
export class SchemaHook {
  readonly schemaTypes: SchemaTypes;
  readonly #watched = new Map<string, Watched>();
  readonly #drift = new Drift();
  readonly #interfaces: Interfaces;
  #modules = 0;

  constructor(
    private readonly project: Project,
    private readonly scope: Scope,
    private readonly variables: Variables,
  ) {
    this.schemaTypes = new SchemaTypes(scope);
    this.#interfaces = new Interfaces({
      typeOf: (schema, module) => this.schemaTypes.typeOf(schema, module),
      isTaken: (name) => scope.has(name),
      declared: ({ name, module }) => scope.ambient.set(name, module),
    });
  }

  /** Hears that a cell declared a value. `type` is left out where the user chose it. */
  declared(name: string, declared: Binding, checker: ts.TypeChecker, type: ts.Type | undefined): void {
    const value = this.variables.peek(name);
    const tabular = tabularOf(value);
    this.#watched.delete(name);
    this.scope.watched.delete(name);
    this.#drift.note(name, tabular);
    if (!type || (!tabular && declared.kind !== "let")) return;
    const isLoose = (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
    const isOpen = isLoose || mayHaveMore(checker, checker.getNonNullableType(type));
    if (!tabular && !isOpen && !frameTypeOf(checker, type)) return;
    const admits = isLoose
      ? -1
      : (type.isUnion() ? type.types : []).reduce((all, { flags }) => all | (flags & ~structured), 0);
    this.scope.watched.set(name, 0);
    this.#watched.set(name, {
      declared,
      admits: tabular?.kind === "row" ? admits | structured : admits,
      followsRows: isOpen || declared.kind !== "let",
      value,
      known: tabular && knownOf(checker, type, tabular, `typeof import("${declared.module}").${name}`),
      type: "",
      isStale: true,
    });
  }

  /** Looks at the variables. Its cost depends on their columns, never on their rows. */
  update(): Generated {
    const module = new GeneratedModule(`./__types${this.#modules + 1}`);
    const variables: { name: string; type: string }[] = [];
    try {
      const rematch = this.schemaTypes.update(module);
      for (const [name, watched] of this.#watched) {
        const value = this.variables.peek(name);
        if (!Object.is(value, watched.value))
          Object.assign(watched, { value, known: undefined, isStale: true });
        const type = watched.isStale || rematch ? this.#retype(name, watched, module) : undefined;
        if (type !== undefined) variables.push({ name, type });
      }
    } finally {
      if (module.code !== "") this.project.write(`__types${++this.#modules}.d.ts`, module.text);
    }
    return { code: module.code, variables };
  }

  #retype(name: string, watched: Watched, module: GeneratedModule): string | undefined {
    watched.isStale = false;
    const tabular = tabularOf(watched.value);
    const follows = tabular && (tabular.kind !== "row" || watched.followsRows);
    const type = follows ? variableType(this.#interfaces, module, name, tabular, watched.known) : "";
    if (type === watched.type) return undefined;
    watched.type = type;
    this.scope.watched.set(name, type === "" ? 0 : watched.admits);
    const kind = watched.declared.kind === "let" ? "let" : "const";
    this.scope.values.set(name, type === "" ? watched.declared : { module: module.specifier, kind });
    if (type === "") return undefined;
    module.add(`declare ${kind} ${name}: ${type};`);
    return module.spell(type);
  }
}

const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
