import type { Draft } from "./draft.js";
import type { Project } from "./project.js";

let commits = 0;

/**
 * Keeps a cell's declarations as a module for later cells.
 * Written-out declarations are cheap to load and do not pull in the cells that they were inferred from.
 */
export function commitDeclarations(
  project: Project,
  { program, file }: Draft,
): { module: string; path: string } {
  const name = `__cell${++commits}`;
  let declarations: string | undefined;
  const { diagnostics } = program.emit(file, (_path, text) => (declarations = text), undefined, true);
  // Some types have no name that a declaration could use. The compiler can still infer them from the source.
  const path =
    declarations === undefined || diagnostics.length > 0
      ? project.write(`${name}.ts`, file.text)
      : project.write(`${name}.d.ts`, declarations);
  return { module: `./${name}`, path };
}
