export declare const more: unique symbol;

/** The mark of a row type that may have more columns. It has the name of the public type, since hovers show it. */
export interface Untyped {
  readonly [more]?: true;
}
