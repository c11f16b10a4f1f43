/** What a family of methods must supply at run time for each method that its interface declares. */
export type Implementation<Methods> = {
  readonly [Name in keyof Methods]: (this: never, ...args: never[]) => unknown;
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
