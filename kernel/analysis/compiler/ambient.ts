import ts from "typescript";
import { isAugmentation } from "./names.js";
import type { Project } from "./project.js";
import { isInLibrary } from "./resolver.js";
import { hasPlainReceiver, hasReceiver } from "./schema-syntax.js";

/** An `Ambient` as plain data. */
export interface AmbientSnapshot {
  readonly methods: readonly [string, string][];
  readonly augmentations: readonly [string, string][];
  readonly imported: readonly [string, number][];
}

/** The declarations that reach every cell without being named: frame methods and `declare global` blocks. */
export class Ambient {
  /** The module that declares each frame method of the notebook. */
  readonly methods: Map<string, string>;
  /** The files with augmentations, by what those declare. */
  readonly #augmentations: Map<string, string>;
  /** Imported files that add to global or library types, as a library does for its frame methods. Each has the project's tick at which it was last imported. */
  readonly #imported: Map<string, number>;
  readonly #examined = new WeakSet<ts.SourceFile>();
  #written = "";

  constructor(
    private readonly project: Project,
    snapshot?: AmbientSnapshot,
  ) {
    this.methods = new Map(snapshot?.methods);
    this.#augmentations = new Map(snapshot?.augmentations);
    this.#imported = new Map(snapshot?.imported);
  }

  snapshot(): AmbientSnapshot {
    return {
      methods: [...this.methods],
      augmentations: [...this.#augmentations],
      imported: [...this.#imported],
    };
  }

  addAugmentations(statements: readonly ts.Statement[], path: string): void {
    for (const statement of statements.filter(isAugmentation))
      this.#augmentations.set(keyOf(statement), path);
  }

  /** Keeps what a cell's imports declared in force, also for later cells that do not mention them. */
  addImported(program: ts.Program): void {
    for (const file of program.getSourceFiles()) {
      if (this.#examined.has(file)) continue;
      this.#examined.add(file);
      const path = file.fileName;
      const isAlwaysThere = program.isSourceFileDefaultLibrary(file) || path.includes("/@types/node/");
      if (isAlwaysThere || isInLibrary(path) || this.project.isKernels(path)) continue;
      const isGlobal = file.isDeclarationFile && !ts.isExternalModule(file);
      if (isGlobal || file.statements.some(isAugmentation)) this.#imported.set(path, this.project.tick);
    }
  }

  /** The files to compile a cell with. What the cell declares again replaces what was there. */
  filesFor(cell: ts.SourceFile): string[] {
    const again = new Set(cell.statements.filter(isAugmentation).map(keyOf));
    const files = [...this.#augmentations].filter(([key]) => !again.has(key)).map(([, path]) => path);
    files.push(...[...this.#imported].map(([path, tick]) => this.project.pathAt(path, tick)));
    const methods = new Map(this.methods);
    for (const { name } of cell.statements.filter(hasReceiver).filter(hasPlainReceiver))
      methods.set(name.text, "./__cell");
    if (methods.size === 0) return files;
    const members = [...methods].map(([name, module]) => `${name}: typeof import("${module}").${name};`);
    const text = `import "typeframe"; declare module "typeframe" { interface FrameExtensions { ${members.join("")} } }`;
    if (text !== this.#written) this.project.write("__methods.d.ts", (this.#written = text));
    return [this.project.pathOf("__methods.d.ts"), ...files];
  }
}

/** The names that a block declares, two levels deep. An edit of their types leaves it the same block. */
function keyOf(block: ts.Node): string {
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isParameter(node)) return;
    if (ts.isIdentifier(node) || ts.isStringLiteral(node)) names.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(block);
  return JSON.stringify(names);
}
