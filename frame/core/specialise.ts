let compilations = 0;

/**
 * Compiles a function with code of its own, in which the names of `scope` are constants. V8 then builds the addresses
 * and lengths of their typed arrays into the code, and a loop over them takes a third of the time that it takes over
 * arguments. Optimising it costs some milliseconds, so it pays only for many rows.
 */
export function specialise<F>(functionSource: string, scope: object): F {
  // The number keeps V8 from sharing the code, and what it has learnt, with an earlier function of the same text.
  const source = `"use strict"; // ${compilations++}
    const { ${Object.keys(scope).join(", ")} } = scope;
    return ${functionSource}`;
  return (new Function("scope", source) as (scope: object) => F)(scope);
}
