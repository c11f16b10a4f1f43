/** The argument lists of a method's overloads, as a union. With fewer than six, the compiler repeats the first. */
type ArgumentLists<Method> = Method extends {
  (this: never, ...args: infer A): unknown;
  (this: never, ...args: infer B): unknown;
  (this: never, ...args: infer C): unknown;
  (this: never, ...args: infer D): unknown;
  (this: never, ...args: infer E): unknown;
  (this: never, ...args: infer F): unknown;
}
  ? A | B | C | D | E | F
  : never;

/**
 * What a family of methods must supply at run time: for each method of its interface, a function that accepts the
 * arguments of every overload. A type parameter counts as its constraint. Results are not checked, since their row
 * types exist only for the compiler.
 */
export type Implementation<Methods> = {
  readonly [Name in keyof Methods]: (this: never, ...args: ArgumentLists<Methods[Name]>) => unknown;
};

/** Puts methods and getters on a prototype as a class would: not enumerable. */
export function addMethods(prototype: object, ...families: readonly object[]): void {
  for (const family of families) {
    for (const key of Reflect.ownKeys(family)) {
      Object.defineProperty(prototype, key, {
        ...Object.getOwnPropertyDescriptor(family, key),
        enumerable: false,
      });
    }
  }
}
