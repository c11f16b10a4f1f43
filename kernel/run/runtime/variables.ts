/** Holds one variable, in a property of the variable's own name. */
export type Box = Record<string, unknown>;

/**
 * The values of the notebook's variables. Compiled code closes over the boxes that it needs, so a read in a
 * hot callback is one load from an object of known shape, and a function sees a name's latest declaration.
 */
export class Variables {
  readonly #boxes = new Map<string, Box>();

  box(name: string): Box {
    let box = this.#boxes.get(name);
    if (!box) {
      const tooEarly = (): never => {
        throw new ReferenceError(`Cannot access '${name}' before initialization`);
      };
      const unset = Object.defineProperty({}, name, { get: tooEarly, set: tooEarly });
      this.#boxes.set(name, (box = Object.create(unset) as Box));
    }
    return box;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.#boxes.get(name) ?? {}, name);
  }

  set(name: string, value: unknown): void {
    Object.defineProperty(this.box(name), name, { value, writable: true, configurable: true });
  }

  /** Binds a name to an export that its module may still change. */
  link(name: string, get: () => unknown): void {
    Object.defineProperty(this.box(name), name, { get, configurable: true });
  }

  /** A variable's value, without running any of the user's code. */
  peek(name: string): unknown {
    const box = this.#boxes.get(name);
    return box && Object.getOwnPropertyDescriptor(box, name)?.value;
  }
}
