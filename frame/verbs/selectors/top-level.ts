import type { Children, DescriptionOf, SelectorPart } from "../typing/descriptions.js";
import { GroupSelector } from "./group-selector.js";
import { expand } from "./resolve.js";
import { type Having, type OfType, Selector, TOP } from "./selector.js";
import type { TypeName } from "./type-names.js";

// A frame is a group too, so most selectors are those of the group at the empty path.
type Top = GroupSelector<[]>;
const top: Top = new GroupSelector(TOP);

/**
 * A column, by name or position. If a type is given, it is checked when the verb runs, and types the result.
 * @example
 * df.select(col("age", "int"));
 */
export const col: Top["col"] = top.col.bind(top);

/**
 * A column that is neither a group nor a frame column.
 * @example
 * df.select(valueCol("age", "number"));
 */
export const valueCol: Top["valueCol"] = top.valueCol.bind(top);

/**
 * A column group, and the way to the columns in it. If columns are given, it must have them.
 * @example
 * df.select(colGroup("info").col("age"));
 */
export const colGroup: Top["colGroup"] = top.colGroup.bind(top);

/**
 * A column whose cells are frames. If columns are given, the frames must have them.
 * @example
 * df.explode(frameCol("pets", { name: "string" }));
 */
export const frameCol: Top["frameCol"] = top.frameCol.bind(top);

/**
 * The columns from one to another, both included. Without a second, up to the last.
 * @example
 * df.select(colRange("jan", "jun"));
 */
export const colRange: Top["colRange"] = top.colRange.bind(top);

/**
 * Every column at any depth, each group before its own columns. Frame columns are not entered.
 * @example
 * df.remove(colsAtAnyDepth().colsOf("number"));
 */
export const colsAtAnyDepth: Top["colsAtAnyDepth"] = top.colsAtAnyDepth.bind(top);

/**
 * Every top-level column.
 * @example
 * df.select(all().except("id"));
 */
export function all(): Selector<Children<[]>, []> {
  return top.allCols();
}

/**
 * Several columns as one selector.
 * @example
 * df.select(cols("name", "age").and(colsOf("date")));
 */
export function cols<const S extends readonly SelectorPart[]>(...columns: S): Selector<DescriptionOf<S>, []> {
  return new Selector((verb, root) => expand(verb, root, columns));
}

/**
 * The top-level columns that have one of these types, with or without nulls.
 * @example
 * df.select(colsOf("number"));
 */
export function colsOf<N extends TypeName>(...types: [N, ...N[]]): Selector<OfType<N>, []> {
  return top.colsOf(...types);
}

/**
 * The top-level columns whose names contain a text, or match a regular expression.
 * @example
 * df.select(nameContains("price"));
 */
export function nameContains<Text extends string | RegExp>(
  text: Text,
): Having<Children<[]>, [], Text, `${string}${Text & string}${string}`> {
  return top.nameContains(text);
}

/**
 * The top-level columns whose names start with a text.
 * @example
 * df.select(nameStartsWith("q"));
 */
export function nameStartsWith<Text extends string>(
  text: Text,
): Having<Children<[]>, [], Text, `${Text}${string}`> {
  return top.nameStartsWith(text);
}

/**
 * The top-level columns whose names end with a text.
 * @example
 * df.remove(nameEndsWith("_id"));
 */
export function nameEndsWith<Text extends string>(
  text: Text,
): Having<Children<[]>, [], Text, `${string}${Text}`> {
  return top.nameEndsWith(text);
}
