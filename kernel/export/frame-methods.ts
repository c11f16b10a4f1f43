import ts from "typescript";
import type { ExtensionDeclaration } from "../analysis/compiler/schema-syntax.js";
import type { Edits } from "./edits.js";
import { mayRunLater } from "./late-binding.js";
import type { Provided } from "./provided.js";
import type { Version } from "./versions.js";

/** The notebook's `function adults(this: DataFrame<Person>)`, which a module has to add to frames itself. */
export class FrameMethods {
  readonly #all: Version[] = [];

  constructor(private readonly provided: Provided) {}

  /** Only a receiver that is spelt `DataFrame<…>` works in `FrameExtensions`. */
  isMethod({ parameters: [{ type }] }: ExtensionDeclaration): boolean {
    return type !== undefined && /\bDataFrame\b/.test(type.getText());
  }

  /** Gives the statement that adds the method. An earlier version is also added under its numbered name. */
  add(version: Version): () => string {
    this.#all.push(version);
    return () => {
      const { name, original } = version;
      const members = name === original ? name : `${name}, ${original}: ${name}`;
      return `\n${this.provided.library("addFrameMethods")}({ ${members} });`;
    };
  }

  /** A method has one type, so the calls of an earlier version go to its numbered name. */
  renameCalls(file: ts.SourceFile, edits: Edits): void {
    const visit = (node: ts.Node): void => {
      ts.forEachChild(node, visit);
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression) || mayRunLater(node))
        return;
      const { name } = node.expression;
      const version = this.#all.findLast(({ original }) => original === name.text);
      if (version) edits.replace(name.getStart(), name.end, () => version.name);
    };
    visit(file);
  }

  declarations(): string[] {
    const members = this.#all.map(({ name }) => `    ${name}: typeof ${name};\n`).join("");
    return members === ""
      ? []
      : [`declare module "typeframe" {\n  interface FrameExtensions {\n${members}  }\n}`];
  }
}
