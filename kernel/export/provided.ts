import { join } from "node:path";
import * as library from "../../index.js";
import { exportedNames } from "../analysis/compiler/library-names.js";
import { libraryDir } from "../analysis/compiler/provided.js";
import type { Space, Version, Versions } from "./versions.js";

const STAND_INS: Record<string, (name: string, versions: Versions) => string> = {
  display: (name) => `function ${name}(value: unknown, _options?: object): void {\n  console.log(value);\n}`,
  __dirname: (name) => `const ${name} = process.cwd();`,
  require: (name, versions) =>
    `const ${name} = ${versions.borrow("node:module", "createRequire")}(process.cwd() + "/");`,
};

/** The names that are in scope in every cell: typeframe's exports, and a few of the kernel's own. */
export class Provided {
  readonly #libraryNames = new Set(exportedNames(join(libraryDir, "index.d.ts")));

  constructor(private readonly versions: Versions) {}

  /** The name in the module of one of typeframe's exports. Ask only after the last cell. */
  library(name: string): string {
    return this.versions.borrow("typeframe", name, !(name in library));
  }

  /** What a name that no cell has declared means in the kernel, unless it is a global. */
  find(original: string, space: Space): Version | undefined {
    const isValue = original in library;
    if (this.#libraryNames.has(original) && (space === "type" || isValue)) {
      const source = { module: "typeframe", exported: original, isTypeOnly: !isValue };
      return this.versions.declare({
        original,
        spaces: isValue ? ["value", "type"] : ["type"],
        source,
        isProvided: true,
      });
    }
    if (space === "type" || !Object.hasOwn(STAND_INS, original)) return undefined;
    return this.versions.declare({ original, spaces: ["value"], isProvided: true });
  }

  declarations(): string[] {
    const used = this.versions.all.filter(({ isProvided, source }) => isProvided && !source);
    const standIns = used.map(({ original, name }) => STAND_INS[original](name, this.versions));
    const usesTslab = this.versions.all.some(
      ({ source }) => source?.module === "tslab" && !source.isTypeOnly,
    );
    return usesTslab ? [...standIns, this.#tslabOutput()] : standIns;
  }

  #tslabOutput(): string {
    return `// tslab's displays all end in this method, which needs a kernel.
Object.getPrototypeOf(${this.versions.borrow("tslab", "newDisplay")}()).raw = (type: string, content: string | Uint8Array): void =>
  console.log(typeof content === "string" ? content : \`[\${type}]\`);`;
  }
}
