import ts from "typescript";
import { GeneratedModule } from "../../../extension/declarations/generated-module.js";
import type { Known } from "../../../extension/declarations/interfaces.js";
import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { frameTypeOf, hasEmptyGroups, mayHaveMore } from "../../analysis/compiler/frame-types.js";
import { nullCountsOf } from "../../analysis/compiler/null-counts.js";
import type { Project } from "../../analysis/compiler/project.js";
import type { Binding, Scope } from "../../analysis/compiler/scope.js";
import type { Variables } from "../runtime/variables.js";
import { AssignmentGuard } from "./assignment-guard.js";
import { knownOf } from "./known.js";
import { SchemaNames } from "./schema-names.js";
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
  /** Further names for the interfaces, as declarations. */
  readonly aliases: readonly string[];
  readonly variables: readonly { name: string; type: string }[];
}

/** Declares the schema of each new or changed variable that holds a frame, row, column or grouped frame. */
export class SchemaHook {
  readonly schemaTypes: SchemaTypes;
  readonly #watched = new Map<string, Watched>();
  readonly #names: SchemaNames;
  /** The variables that were declared again and have no schema of the hook's. */
  readonly #dropped = new Set<string>();
  #modules = 0;

  constructor(
    private readonly project: Project,
    private readonly scope: Scope,
    private readonly variables: Variables,
  ) {
    this.schemaTypes = new SchemaTypes(scope);
    this.#names = new SchemaNames(project, scope, (schema, module) =>
      this.schemaTypes.typeOf(schema, module),
    );
  }

  /** Hears that a cell declared a value. `type` is left out where the user chose it. */
  declared(name: string, declared: Binding, checker: ts.TypeChecker, type: ts.Type | undefined): void {
    const value = this.variables.peek(name);
    const tabular = tabularOf(value);
    this.forget(name);
    if (declared.kind === "let" && this.variables.has(name)) this.variables.set(name, value);
    if (!type || (!tabular && declared.kind !== "let")) return;
    // A generated `GroupBy` would promise a mean and a maximum for every period.
    if (hasEmptyGroups(checker, type)) return;
    const isLoose = (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
    const isOpen = isLoose || mayHaveMore(checker, checker.getNonNullableType(type));
    if (!tabular && !isOpen && !frameTypeOf(checker, type)) return;
    const admits = isLoose
      ? -1
      : (type.isUnion() ? type.types : []).reduce(
          (all, { flags }) => all | (flags & ~structured),
          declared.evolves ? absent : 0,
        );
    this.#dropped.delete(name);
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

  forget(name: string): void {
    if (this.#watched.delete(name)) this.#dropped.add(name);
    this.scope.watched.delete(name);
    this.scope.nullCounts.delete(name);
  }

  /** Looks at the variables. Its cost depends on their columns, never on their rows. */
  update(): Generated {
    const module = new GeneratedModule(`./__types${this.#modules + 1}`);
    const variables: { name: string; type: string }[] = [];
    try {
      for (const name of this.#dropped) this.#names.declare(module, name);
      this.#dropped.clear();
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
    return { code: module.code, aliases: this.#names.takeAliases(), variables };
  }

  #retype(name: string, watched: Watched, module: GeneratedModule): string | undefined {
    watched.isStale = false;
    const tabular = tabularOf(watched.value);
    if (tabular && !tabular.isLazy) this.scope.nullCounts.set(name, nullCountsOf(tabular.data));
    else this.scope.nullCounts.delete(name);
    const follows = tabular && (tabular.kind !== "row" || watched.followsRows);
    const { declared, value } = watched;
    let type = this.#names.declare(module, name, follows ? tabular : undefined, watched.known);
    if (declared.kind === "let") {
      if (follows)
        this.variables.guard(name, new AssignmentGuard(name, value, tabular, declared.evolves !== undefined));
      else this.variables.set(name, value);
    }
    // The declared type of an evolving variable is that of the frame which it held before.
    if (declared.evolves && watched.type !== "" && value == null) type = String(value);
    if (type === watched.type) return undefined;
    watched.type = type;
    this.scope.watched.set(name, type === "" ? 0 : watched.admits);
    const kind = declared.kind === "let" ? "let" : "const";
    const evolves = declared.evolves && { ...declared.evolves, isEmpty: value == null };
    this.scope.values.set(
      name,
      type === "" ? declared : { module: module.specifier, kind, evolves, generated: type },
    );
    if (type === "") return undefined;
    module.add(`declare ${kind} ${name}: ${type};`);
    return module.spell(type);
  }
}

const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection;
const absent = ts.TypeFlags.Null | ts.TypeFlags.Undefined;
