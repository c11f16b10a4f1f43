const specimens: object[] = [];

/**
 * V8 forgets a shape when the last object of that shape is collected, and with it all the optimised code that relied
 * on it. So a class whose objects are busy for one call of a verb, and then gone, keeps an empty specimen here.
 */
export function keepShape(specimen: object): void {
  specimens.push(specimen);
}
