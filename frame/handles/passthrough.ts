/** A constructor that returns its argument lets a subclass put a private field on any object, where no user sees it. */
export class Passthrough {
  constructor(target: object) {
    return target;
  }
}
