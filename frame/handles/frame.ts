import { wrapColumn } from "./column.js";
import { type Data, groupData, type GroupData } from "../storage/data.js";
import { showValue, TypeframeError } from "../messages/error.js";
import { CHILD, DATA, PATH } from "./symbols.js";
import type { Path } from "../storage/tree.js";
import type { AnyColumn, AnyFrame } from "./types.js";
import { type Matcher, matcher, withPropertiesOf } from "./matched-names.js";
import { isBuiltInMethod } from "./reserved-names.js";
import { indexOfColumn } from "../types/lookup.js";
import type { Names } from "../types/names.js";

export { CHILD, DATA, isBuiltInMethod, PATH };

const ROOT: Path = [];

/** What a frame is at run time. */
export class FrameHandle {
  readonly #given: GroupData;
  /** `#given`, with the property names of the schemas that it has matched. */
  #data: GroupData;
  #matchedBy: Matcher | undefined;
  readonly #path: Path;

  constructor(data: GroupData, path: Path) {
    this.#given = this.#data = data;
    this.#path = path;
  }

  get [DATA](): GroupData {
    if (this.#matchedBy !== matcher.current) {
      const matched = (this.#matchedBy = matcher.current)(this.#given);
      // Code that was compiled against a schema goes on using its names after the schema is replaced.
      this.#data = this.#data === this.#given ? matched : withPropertiesOf(matched, this.#data);
    }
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

/** The library's methods that give way to a column, or to an added method, of the same name. */
export const yieldingMethods: Record<string, unknown> = {};

// A frame may get a property name after its class was made, so these getters sit behind the shared prototype.
const propertyGetters = Object.create(yieldingMethods) as object;
Object.setPrototypeOf(framePrototype, propertyGetters);

/** Lets `df[property]` be read. It is undefined on the frames whose schema lacks the property. */
export function addPropertyGetter(property: string): void {
  if (Object.hasOwn(propertyGetters, property) || property in Object.prototype) return;
  Object.defineProperty(propertyGetters, property, {
    get(this: FrameHandle): unknown {
      const index = indexOfColumn(this[DATA].names, property);
      return index < 0 ? yieldingMethods[property] : this[CHILD](index);
    },
  });
}

/** Whether any schema so far has given a column this property name. */
export function isPropertyName(name: string): boolean {
  return Object.hasOwn(propertyGetters, name);
}

/** Moves the methods whose names are not reserved behind the property getters, so that any column wins over them. */
export function sealFrameMethods(): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(framePrototype))) {
    if (isBuiltInMethod(name)) continue;
    Object.defineProperty(yieldingMethods, name, descriptor);
    Reflect.deleteProperty(framePrototype, name);
  }
}

const classes = new WeakMap<readonly string[], typeof FrameHandle>();

/** A subclass with a getter for each column whose name is not a method's. It is made once for each `names` array. */
function classFor(names: Names): typeof FrameHandle {
  const known = classes.get(names);
  if (known) return known;
  class DataFrame extends FrameHandle {}
  // V8 copies all of a prototype's properties for each getter that is added to it, so they go on a plain object first.
  const getters = Object.create(null) as object;
  names.properties?.flat().forEach(addPropertyGetter);
  names.forEach((name, index) => {
    if (isBuiltInMethod(name)) return;
    Object.defineProperty(getters, name, {
      get(this: FrameHandle): unknown {
        return this[CHILD](index);
      },
    });
  });
  Object.setPrototypeOf(DataFrame.prototype, Object.setPrototypeOf(getters, framePrototype) as object);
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
