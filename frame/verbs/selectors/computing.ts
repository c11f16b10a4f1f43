import { TypeframeError } from "../../messages/error.js";

/** Longer callbacks are not repeated in a message. */
const LONGEST_SHOWN = 80;

/** How to give a verb a computed value, in place of a column. */
export function spellingFor(verb: string, callback: unknown): string {
  // Compilers write a call of an import or of a notebook's function as `(0, f)(x)`.
  const source = Function.prototype.toString
    .call(callback)
    .replace(/\s+/g, " ")
    .replace(/\(0, ([\w$.]+)\)\(/g, "$1(");
  const fn = source.length <= LONGEST_SHOWN && !source.includes("__") ? source : "r => ...";
  const statistic = /^(sum|mean|min|max|median|std)(For)?$/.exec(verb)?.[1];
  if (statistic) return `To compute a value for each row, write ${statistic}Of(${fn}).`;
  if (verb === "groupBy" || verb === "valueCounts" || verb === "pivot")
    return `To compute a key, give it a name: ${verb}({ key: ${fn} }).`;
  if (/^(sortBy|sortByDesc|distinctBy)$/.test(verb)) return `To compute a key, write ${verb}(expr(${fn})).`;
  if (/^drop(Nulls|NaNs|NA)$/.test(verb))
    return "To keep rows by a computed value, write filter(r => (r.a ?? r.b) !== null).";
  return `Compute the column first, with add("name", ${fn}), and then pick it by that name.`;
}

/** For a picker that treats the columns as cells. */
export function computingPicker(verb: string, picker: unknown): TypeframeError {
  return new TypeframeError(
    verb,
    "this function picks columns, as c => c.age does, and cannot compute with their values",
    {
      hint: spellingFor(verb, picker),
    },
  );
}
