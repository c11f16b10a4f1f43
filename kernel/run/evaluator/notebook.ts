import { join } from "node:path";
import { Drift } from "../../../extension/declarations/drift.js";
import type { Tracking } from "../../../extension/magics/magic.js";

import type { Workspace } from "../staging/workspace.js";
import { exportedNames } from "../../analysis/compiler/library-names.js";
import { Project } from "../../analysis/compiler/project.js";
import { Scope } from "../../analysis/compiler/scope.js";
import { Ambient } from "../../analysis/compiler/ambient.js";
import { Dependents } from "../dependents/dependents.js";
import { SchemaHook } from "../hook/hook.js";
import { library } from "../../analysis/compiler/library.js";
import { ModuleLoader } from "../modules/loader.js";
import { libraryDir } from "../../analysis/compiler/provided.js";
import { shielded } from "../runtime/shield.js";
import { Tracebacks } from "../runtime/traceback.js";
import { Variables } from "../runtime/variables.js";
import type { EvaluatorOptions, Output } from "./contract.js";
import { Displays, displayDeclaration } from "./display.js";

/** All that lasts from one cell to the next. */
export class Notebook implements Workspace {
  readonly scope = new Scope();
  readonly variables = new Variables();
  readonly tracebacks = new Tracebacks();
  readonly drift = new Drift();
  readonly dependents = new Dependents(this, this.variables);
  readonly project: Project;
  readonly modules: ModuleLoader;
  readonly ambient: Ambient;
  readonly hook: SchemaHook;
  readonly output: Output;
  readonly displays: Displays;

  tracking: Tracking = "off";

  constructor({ rootDir, output }: EvaluatorOptions) {
    this.output = output;
    this.displays = new Displays(output);
    this.project = new Project(rootDir, shielded);
    this.modules = new ModuleLoader(this.project, this.tracebacks);
    this.ambient = new Ambient(this.project);
    this.hook = new SchemaHook(this.project, this.scope, this.variables);
    for (const name of exportedNames(join(libraryDir, "index.d.ts")))
      this.scope.ambient.set(name, "typeframe");
    this.project.write("__kernel.d.ts", displayDeclaration);
    this.scope.ambient.set("display", "./__kernel");
  }

  builtin(name: string): unknown {
    if (name === "require") return this.modules.require;
    if (name === "__dirname") return this.project.rootDir;
    if (name === "display") return this.displays.display;
    return this.scope.ambient.get(name) === "typeframe" ? library()[name] : undefined;
  }
}
