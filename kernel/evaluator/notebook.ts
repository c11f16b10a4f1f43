import { join } from "node:path";
import type ts from "typescript";
import * as library from "../../index.js";
import type { Context } from "../compiler/draft.js";
import { exportedNames } from "../compiler/library-names.js";
import { Project } from "../compiler/project.js";
import { Scope } from "../compiler/scope.js";
import { ModuleLoader } from "../modules/loader.js";
import { libraryDir } from "../modules/provided.js";
import { Tracebacks } from "../runtime/traceback.js";
import { Variables } from "../runtime/variables.js";
import type { EvaluatorOptions, Output } from "./contract.js";

/** All that lasts from one cell to the next. */
export class Notebook implements Context {
  readonly project: Project;
  readonly scope = new Scope();
  readonly variables = new Variables();
  readonly tracebacks = new Tracebacks();
  readonly modules: ModuleLoader;
  readonly output: Output;
  /** The values that every cell has without an import. */
  readonly builtins: Record<string, unknown>;
  #units = 0;

  constructor({ rootDir, output }: EvaluatorOptions) {
    this.output = output;
    this.project = new Project(rootDir);
    this.modules = new ModuleLoader(this.project, this.tracebacks);
    this.builtins = { ...library, require: this.modules.require, __dirname: rootDir };
    for (const name of exportedNames(join(libraryDir, "index.d.ts")))
      this.scope.ambient.set(name, "typeframe");
  }

  /** A new name for a module of declarations. */
  nextUnit(): string {
    return `__cell${++this.#units}`;
  }

  ambientFiles(_cell: ts.SourceFile): readonly string[] {
    return [];
  }
}
