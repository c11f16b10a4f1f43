import type { GeneratedModule, TypeRef } from "../../../extension/declarations/generated-module.js";
import type { Known, Naming } from "../../../extension/declarations/interfaces.js";
import { Interfaces } from "../../../extension/declarations/interfaces.js";
import type { Tabular } from "../../../extension/declarations/variable-type.js";
import { variableType } from "../../../extension/declarations/variable-type.js";
import { isStepName } from "../../analysis/checks/steps.js";
import type { Project } from "../../analysis/compiler/project.js";
import type { Scope } from "../../analysis/compiler/scope.js";

/** Writes the variables' interfaces, and keeps `DfSchema` meaning the schema that `df` has at present. */
export class SchemaNames {
  /** Each name in scope, with the variable that it is named after and the interface that it means. */
  readonly #names = new Map<string, { variable: string; type: TypeRef }>();
  /** How many interfaces have had each name. */
  readonly #counts = new Map<string, number>();
  readonly #interfaces: Interfaces;
  #variable = "";
  #wanted = new Map<string, TypeRef>();
  #aliases: string[] = [];
  #modules = 0;

  constructor(
    private readonly project: Project,
    private readonly scope: Scope,
    typeOf: Naming["typeOf"],
  ) {
    this.#interfaces = new Interfaces({
      typeOf,
      isTaken: (name) => this.#isTaken(name),
      used: (type, wanted, isNew) => {
        if (isNew || this.#names.get(type.name)?.variable === this.#variable)
          this.#wanted.set(type.name, type);
        if (!this.#isTaken(wanted)) this.#wanted.set(wanted, type);
      },
    });
  }

  /** The type of a variable in generated text, or "" if its value has no schema. Its names follow. */
  declare(module: GeneratedModule, variable: string, value?: Tabular, known?: Known): string {
    [this.#variable, this.#wanted] = [variable, new Map()];
    const type = value
      ? variableType(this.#interfaces, module, isStepName(variable) ? "step" : variable, value, known)
      : "";
    for (const [name, old] of this.#names) {
      if (old.variable !== variable || old.type === this.#wanted.get(name)) continue;
      this.#names.delete(name);
      this.scope.ambient.delete(name);
      // An interface whose name has moved on is not shared again: messages would call it by that name.
      if (old.type.name === name) this.#interfaces.forget(old.type);
    }
    for (const [name, target] of this.#wanted) {
      if (this.#names.has(name)) continue;
      this.#names.set(name, { variable, type: target });
      this.#bind(name, target);
      // `DfSchema2` is the second schema that `df` has had, whatever it has at present.
      const count = (this.#counts.get(name) ?? 0) + 1;
      this.#counts.set(name, count);
      if (count > 1 && !this.scope.has(`${name}${count}`)) this.#bind(`${name}${count}`, target);
    }
    return type;
  }

  /** The names given since the last call to interfaces that were declared under another, as declarations. */
  takeAliases(): string[] {
    return this.#aliases.splice(0);
  }

  #bind(name: string, target: TypeRef): void {
    if (name === target.name) return void this.scope.ambient.set(name, target.module);
    const module = `__alias${++this.#modules}`;
    this.project.write(
      `${module}.d.ts`,
      `export type { ${target.name} as ${name} } from "${target.module}";`,
    );
    this.scope.ambient.set(name, `./${module}`);
    this.#aliases.push(`interface ${name} extends ${target.name} {}`);
  }

  #isTaken(name: string): boolean {
    const { values, types, ambient } = this.scope;
    const isOwn = this.#names.get(name)?.variable === this.#variable;
    return values.has(name) || types.has(name) || this.#wanted.has(name) || (ambient.has(name) && !isOwn);
  }
}
