import { computeColumn } from "../../engine/rows/compute-column.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import type { Row } from "../../handles/types.js";
import { TypeframeError } from "../../messages/error.js";
import { spellingFor } from "./computing.js";
import { Selector } from "./selector.js";

declare const computed: unique symbol;

/** A key that is computed from rows of the type `T`. */
export interface ComputedKey<in T> {
  readonly [computed]: (row: T) => void;
}

const VERBS: readonly string[] = ["sortBy", "sortByDesc", "distinctBy"];

/**
 * A key for `sortBy` or `distinctBy` that is computed from each row.
 * @example
 * df.sortBy("city", desc(expr(r => r.name.length)));
 */
export function expr<T>(callback: (row: Row<T>, index: number) => unknown): ComputedKey<T>;
export function expr(callback: RowCallback): unknown {
  requireSynchronous("expr", callback);
  return new Selector((verb, root) => {
    // The key stands nowhere in the frame, so its path is empty. A lazy frame translates the callback.
    if (VERBS.includes(verb))
      return [{ name: "expr", path: [], data: computeColumn(verb, root, callback), callback }];
    throw new TypeframeError(verb, "expr(...) is a key for sortBy and distinctBy only", {
      hint: spellingFor(verb, callback),
    });
  });
}
