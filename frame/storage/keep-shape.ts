const specimens: object[] = [];

/**
 * V8 forgets a hidden class when its last object is collected, and discards the optimised code that relied on it.
 * A class whose objects live for only one call of a verb keeps an empty instance here, to prevent that.
 */
export function keepShape(specimen: object): void {
  specimens.push(specimen);
}
