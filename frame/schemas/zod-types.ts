import type { DataFrame } from "../handles/types.js";
import type { IsGroup } from "../verbs/typing/shape.js";

/** A zod 4 schema of an object. It is known by its form, so any copy of zod, or of zod/mini, will do. */
export interface ZodObjectLike {
  readonly _zod: { readonly output: object };
}

type CellOf<V> = unknown extends V
  ? unknown
  : V extends null | undefined
    ? null
    : V extends readonly (infer Item)[]
      ? [IsGroup<Item>, Extract<Item, null | undefined>] extends [true, never]
        ? DataFrame<FieldsOf<Item>>
        : readonly CellOf<Item>[]
      : IsGroup<V> extends true
        ? FieldsOf<V>
        : V;

type FieldsOf<O> = { -readonly [K in keyof O as string extends K ? never : K]: CellOf<O[K]> };

/**
 * The row type of a frame that has a zod schema: an array of objects is a frame, and a missing value is null.
 * @example
 * type Person = RowOf<typeof zPerson>;
 */
export type RowOf<Z extends ZodObjectLike> =
  // As a plain alias of `FieldsOf`, it would be a circular reference in a frame method's `this`.
  Z extends { readonly _zod: { readonly output: infer Output } } ? FieldsOf<Output> : never;
