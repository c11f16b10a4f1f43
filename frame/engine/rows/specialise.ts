let compilations = 0;

/** False under `node --disallow-code-generation-from-strings`. */
export const CAN_GENERATE_CODE: boolean = (() => {
  try {
    return new Function("return true")() as boolean;
  } catch {
    return false;
  }
})();

/**
 * Compiles a function with code of its own, in which the names of `scope` are constants. V8 then builds the addresses
 * and lengths of their typed arrays into the code, and a loop over them takes a third of the time that it takes over
 * arguments. Optimising it costs some milliseconds, so it pays only for many rows.
 */
export function specialise<F>(functionSource: string, scope: object): F {
  return compile(functionSource, scope)(scope) as F;
}

type Maker = (scope: object) => unknown;

function compile(functionSource: string, scope: object): Maker {
  // The number keeps V8 from sharing the code, and what it has learnt, with an earlier function of the same text.
  // The URL makes a traceback treat the loop as a part of the library.
  const source = `"use strict"; // ${compilations++}
    const { ${Object.keys(scope).join(", ")} } = scope;
    return ${functionSource}
    //# sourceURL=${__filename}`;
  return new Function("scope", source) as Maker;
}

const recent = new Map<string, Maker>();
const MOST_RECENT = 100;

/**
 * As `specialise`, but calls with the same source and `use` share their code, as those for each group of a frame do.
 * Sharing ends with the present synchronous run: a cell that is run again has new callbacks of the same text, and code
 * that has seen two callbacks inlines neither.
 */
export function specialiseShared<F>(functionSource: string, scope: object, use: string): F {
  const key = `${Object.keys(scope).join()}\n${functionSource}\n${use}`;
  let make = recent.get(key);
  if (!make) {
    if (recent.size === MOST_RECENT) recent.clear();
    if (recent.size === 0) queueMicrotask(() => recent.clear());
    recent.set(key, (make = compile(functionSource, scope)));
  }
  return make(scope) as F;
}

const kept = new Map<string, unknown>();

/**
 * Compiles a function that is given its constants as an array, in its first argument. It holds no data, so it is kept,
 * and stays optimised for later calls with the same source and kinds of `constants`.
 */
export function compileOnce<F>(functionSource: string, constants: readonly unknown[]): F {
  const key = `${constants.map(kindOf).join()}\n${functionSource}`;
  if (!kept.has(key)) {
    if (kept.size === MOST_RECENT) kept.delete(kept.keys().next().value!);
    kept.set(key, compile(functionSource, {})({}));
  }
  return kept.get(key) as F;
}

/** Code that has seen two kinds of array, or two functions, at one place is slower for both. */
function kindOf(value: unknown): string {
  if (typeof value === "function") return Function.prototype.toString.call(value);
  return ArrayBuffer.isView(value) ? value.constructor.name : typeof value;
}
