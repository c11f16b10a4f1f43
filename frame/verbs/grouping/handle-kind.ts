/** A kind of public object whose state users cannot reach. */
export interface HandleKind<State, Handle> {
  /** Where the methods of every handle of the kind live. */
  readonly prototype: object;
  readonly wrap: (state: State) => Handle;
  readonly is: (value: unknown) => value is Handle;
  readonly stateOf: (handle: Handle) => State;
}

export function handleKind<State, Handle>(name: string): HandleKind<State, Handle> {
  class Opaque {
    readonly #state: State;

    constructor(state: State) {
      this.#state = state;
    }

    static stateOf(handle: Handle): State {
      return (handle as Opaque).#state;
    }
  }
  Object.defineProperty(Opaque, "name", { value: name });
  return {
    prototype: Opaque.prototype,
    wrap: (state) => new Opaque(state) as Handle,
    is: (value): value is Handle => value instanceof Opaque,
    stateOf: Opaque.stateOf,
  };
}
