import type { GroupData } from "../core/data.js";
import type { Located } from "../core/tree.js";

export const RESOLVE: unique symbol = Symbol("resolve");
declare const described: unique symbol;

/** Finds columns in a frame. The verb is for error messages. */
export type Resolver = (verb: string, root: GroupData) => Located[];

/** A description of columns, to be found in whichever frame it is given to. `D` tells the compiler which. */
export class Selector<out D = unknown> {
  declare readonly [described]: D;
  readonly [RESOLVE]: Resolver;

  constructor(resolver: Resolver) {
    this[RESOLVE] = resolver;
  }
}
