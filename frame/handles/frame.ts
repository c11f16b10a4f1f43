import { wrapColumn } from "./column.js";
import { type Data, groupData, type GroupData } from "../storage/data.js";
import { showValue, TypeframeError } from "../messages/error.js";
import { CHILD, DATA, PATH } from "./symbols.js";
import type { Path } from "../storage/tree.js";
import type { AnyColumn, AnyFrame } from "./types.js";

export { CHILD, DATA, PATH };

const ROOT: Path = [];

/** What a frame is at run time. */
export class FrameHandle {
  readonly #data: GroupData;
  readonly #path: Path;

  constructor(data: GroupData, path: Path) {
    this.#data = data;
    this.#path = path;
  }

  get [DATA](): GroupData {
    return this.#data;
  }

  get [PATH](): Path {
    return this.#path;
  }

  [CHILD](index: number): unknown {
    const { names, columns } = this[DATA];
    return wrap(columns[index], [...this[PATH], names[index]]);
  }

  get rowCount(): number {
    return this[DATA].length;
  }
}
Object.defineProperty(FrameHandle, "name", { value: "DataFrame" });

/** Where the methods of every frame live. */
export const framePrototype: object = FrameHandle.prototype;

const builtIn = new Set<string>();

/** Marks the methods now on the prototype as typeframe's own. They win over columns; later additions do not. */
export function sealFrameMethods(): void {
  for (const owner of [framePrototype, Object.prototype]) {
    for (const name of Object.getOwnPropertyNames(owner)) builtIn.add(name);
  }
}

export function isBuiltInMethod(name: string): boolean {
  return builtIn.has(name);
}

const classes = new WeakMap<readonly string[], typeof FrameHandle>();

/** A subclass with a getter for each column whose name is not a method's. It is made once for each `names` array. */
function classFor(names: readonly string[]): typeof FrameHandle {
  const known = classes.get(names);
  if (known) return known;
  class DataFrame extends FrameHandle {}
  names.forEach((name, index) => {
    if (builtIn.has(name)) return;
    Object.defineProperty(DataFrame.prototype, name, {
      get(this: FrameHandle): unknown {
        return this[CHILD](index);
      },
    });
  });
  classes.set(names, DataFrame);
  return DataFrame;
}

/** The public frame for some storage. `path` is where it stands, if it is a column group of another frame. */
export function wrapFrame(data: GroupData, path: Path = ROOT): AnyFrame {
  return new (classFor(data.names))(data, path) as unknown as AnyFrame;
}

/** A frame for a group, and a column for anything else. */
export function wrap(data: Data, path: Path): AnyFrame | AnyColumn {
  return data.type === "group" ? wrapFrame(data, path) : wrapColumn(data, path);
}

export function isFrame(value: unknown): value is AnyFrame {
  return value instanceof FrameHandle;
}

/** A frame's storage. A frame has no null rows: where a group was null, its columns say so. */
export function dataOf(frame: AnyFrame): GroupData {
  const data = (frame as unknown as FrameHandle)[DATA];
  return data.validity === null ? data : groupData(data.names, data.columns, data.length);
}

/** The storage of an argument that has to be a frame. */
export function requireFrame(verb: string, what: string, value: unknown): GroupData {
  if (isFrame(value)) return dataOf(value);
  throw new TypeframeError(verb, `${what} must be a frame, but is ${showValue(value)}`, {
    hint: Array.isArray(value) ? "Make a frame of it with toDataFrame(...)." : undefined,
  });
}
