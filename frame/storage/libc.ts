type Argument = number | bigint;

interface CFunction {
  (...args: Argument[]): number;
  /** Calls it on another thread. */
  async(...args: [...Argument[], done: () => void]): void;
}

interface Koffi {
  address(array: ArrayBufferView): bigint;
  load(library: null): { func(declaration: string): CFunction };
}

function koffi(): Koffi {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, by a verb that cannot wait
  return require("koffi") as Koffi;
}

/** A function of the C library. Nothing if this one lacks it, or if the optional package is missing or may not load. */
export function cFunction(declaration: string): CFunction | undefined {
  try {
    return koffi().load(null).func(declaration);
  } catch {
    return undefined;
  }
}

/** Only for an argument of a `cFunction`. */
export function addressOf(array: ArrayBufferView): bigint {
  return koffi().address(array);
}
