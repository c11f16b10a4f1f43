import type { Draft } from "./draft.js";
import type { Project } from "./project.js";

/**
 * Keeps a cell's declarations as a module for later cells, under `name`, and gives its path.
 * Written-out declarations are cheap to load and do not pull in the cells that they were inferred from.
 */
export function commitDeclarations(project: Project, { program, file }: Draft, name: string): string {
  let declarations: string | undefined;
  const { diagnostics } = program.emit(file, (_path, text) => (declarations = text), undefined, true);
  if (declarations !== undefined && diagnostics.length === 0)
    return project.write(`${name}.d.ts`, declarations);
  // Some types have no name that a declaration could use. The compiler can still infer them from the source.
  return project.write(`${name}.ts`, file.text);
}
