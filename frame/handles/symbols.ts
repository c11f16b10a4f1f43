// A handle's state is under symbols, since any string may be the name of a column.
export const DATA: unique symbol = Symbol("data");
export const PATH: unique symbol = Symbol("path");
/** The method behind a column's accessor. It takes the column's position. */
export const CHILD: unique symbol = Symbol("child");
/** On a row with property names: the `Names` of its group, so that a frame made from such rows has them too. */
export const NAMES: unique symbol = Symbol("names");
