import type { Located, Path } from "../../storage/tree.js";

/** The paths of some columns. It answers in a time that grows with a path's length, and not with the number of columns. */
export class PathSet {
  readonly #paths = new Set<string>();
  readonly #ancestors = new Set<string>();

  constructor(columns: readonly Located[]) {
    for (const { path } of columns) {
      this.#paths.add(JSON.stringify(path));
      for (const key of ancestorKeys(path)) this.#ancestors.add(key);
    }
  }

  has(path: Path): boolean {
    return this.#paths.has(JSON.stringify(path));
  }

  hasOneAround(path: Path): boolean {
    return ancestorKeys(path).some((key) => this.#paths.has(key));
  }

  hasOneInside(path: Path): boolean {
    return this.#ancestors.has(JSON.stringify(path));
  }
}

function ancestorKeys(path: Path): string[] {
  return path.map((_, length) => JSON.stringify(path.slice(0, length)));
}
