import type { Draft } from "./draft.js";
import type { Project } from "./project.js";

let commits = 0;

/** Keeps a cell's declarations as a module for later cells. */
export function commitDeclarations(project: Project, draft: Draft): { module: string; path: string } {
  const name = `__cell${++commits}`;
  const declarations = declarationsOf(draft);
  const path =
    declarations === undefined
      ? project.write(`${name}.ts`, draft.amendedText ?? draft.file.text)
      : project.write(`${name}.d.ts`, declarations);
  return { module: `./${name}`, path };
}

/**
 * Written-out declarations are cheap to load and do not pull in the cells that they were inferred from.
 * Where they would lose something there are none, and the compiler infers the types from the source again.
 */
function declarationsOf({ program, file }: Draft): string | undefined {
  // They drop a doc comment that shares its line with code, and these tags are part of a schema.
  if (/@columnName|@dataSchema\s+closed/.test(file.text)) return undefined;
  let declarations: string | undefined;
  try {
    const { diagnostics } = program.emit(file, (_path, text) => (declarations = text), undefined, true);
    // An error here means a type that has no name, such as an anonymous class with private members.
    return diagnostics.length === 0 ? declarations : undefined;
  } catch {
    // The cell has already run, so a type too deep to print must not fail it.
    return undefined;
  }
}
