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

/** The makers of loops that call a user's function, and of those that call none. */
const [calling, selfContained] = [new Map<string, Maker>(), new Map<string, Maker>()];
const MOST_KEPT = 200;

/**
 * As `specialise`, but calls with the same source and kinds of constants share their optimised code, as those for each
 * group of a frame do. `callbackText` is that of the user's function that the loop calls, if any. Such a loop is shared
 * only until the present synchronous run ends: a cell that is run again has new callbacks of the same text, and code
 * that has seen two callbacks inlines neither.
 */
export function specialiseShared<F>(functionSource: string, scope: object, callbackText?: string): F {
  const kinds = Object.entries(scope).map(([name, value]) => `${name} ${kindOf(value)}`);
  const key = `${kinds.join()}\n${functionSource}\n${callbackText}`;
  const makers = callbackText === undefined ? selfContained : calling;
  let make = makers.get(key);
  if (!make) {
    if (makers.size === MOST_KEPT) makers.clear();
    if (makers === calling && makers.size === 0) queueMicrotask(() => calling.clear());
    makers.set(key, (make = compile(functionSource, scope)));
  }
  return make(scope) as F;
}

/** Code that has seen two kinds of array, or two functions, at one place is slower for both. */
function kindOf(value: unknown): string {
  if (typeof value === "function") return Function.prototype.toString.call(value);
  return ArrayBuffer.isView(value) ? value.constructor.name : typeof value;
}
