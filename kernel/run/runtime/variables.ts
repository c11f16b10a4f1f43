import { runNames } from "../emit/run-names.js";

/** Holds one variable, in a property of the variable's own name. */
export type Box = Record<string, unknown>;

/** Stands between a variable and the code that reads and writes it. */
export interface Guard {
  /** The value that was assigned last. */
  readonly value: unknown;
  assign(value: unknown): void;
  /** `columns` are all that the reader relies on, if that is known. */
  read(columns?: readonly string[]): unknown;
}

/** A box that asks for the real one at each use. */
export function indirectBox(name: string, real: () => Box): Box {
  return Object.defineProperties({} as Box, {
    [name]: { get: () => real()[name], set: (value: unknown) => void (real()[name] = value) },
    [runNames.readColumns]: {
      value(this: Box): unknown {
        return this[name];
      },
    },
  });
}

/**
 * The values of the notebook's variables. Compiled code closes over the boxes that it needs, so a read in a
 * hot callback is one load from an object of known shape, and a function sees a name's latest declaration.
 */
export class Variables {
  readonly #boxes = new Map<string, Box>();
  readonly #guards = new Map<string, Guard>();

  box(name: string): Box {
    let box = this.#boxes.get(name);
    if (!box) {
      const tooEarly = (): never => {
        throw new ReferenceError(`Cannot access '${name}' before initialization`);
      };
      this.#boxes.set(name, (box = Object.create(indirectBox(name, tooEarly)) as Box));
    }
    return box;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.#boxes.get(name) ?? {}, name);
  }

  set(name: string, value: unknown): void {
    if (this.#guards.has(name)) this.delete(name);
    Object.defineProperty(this.box(name), name, { value, writable: true, configurable: true });
  }

  delete(name: string): void {
    this.#guards.delete(name);
    delete this.box(name)[runNames.readColumns];
    delete this.box(name)[name];
  }

  /** Sends a variable's reads and writes through a guard, until the next `set`. */
  guard(name: string, guard: Guard): void {
    this.#guards.set(name, guard);
    Object.defineProperties(this.box(name), {
      [name]: { get: () => guard.read(), set: (value: unknown) => guard.assign(value), configurable: true },
      [runNames.readColumns]: { value: (...columns: string[]) => guard.read(columns), configurable: true },
    });
  }

  /** Binds a name to an export that its module may still change. */
  link(name: string, get: () => unknown): void {
    this.delete(name);
    Object.defineProperty(this.box(name), name, { get, configurable: true });
  }

  /** A variable's value, without running any of the user's code. */
  peek(name: string): unknown {
    if (this.#guards.has(name)) return this.#guards.get(name)?.value;
    const box = this.#boxes.get(name);
    return box && Object.getOwnPropertyDescriptor(box, name)?.value;
  }
}
