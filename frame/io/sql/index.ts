import { showValue, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import type { DataFrame, HasCells, HasRows } from "../../handles/types.js";

type Single = string | number | bigint | boolean | Date | Uint8Array | null;

/** What can stand in a query: a frame as a table, a column, array or set as a list, or a single value. */
type SqlValue = Single | HasRows<unknown> | HasCells<unknown> | readonly SqlValue[] | ReadonlySet<Single>;

/**
 * Runs SQL on the embedded DuckDB. A frame stands as a table, and so does the name of a Parquet, CSV or JSON file
 * after `from` or `join`. Every value is bound, never pasted into the text.
 * @example
 * await sql`select city, avg(age) as age from ${df} where age > ${18} group by city`;
 */
export async function sql(pieces: TemplateStringsArray, ...values: readonly SqlValue[]): Promise<DataFrame> {
  if (!Array.isArray(pieces?.raw) || pieces.raw.length !== values.length + 1) {
    throw new TypeframeError("sql", `expected a template, but got ${showValue(pieces)}`, {
      hint: "Write sql`select ... from ${df}`, without parentheses, so that values are bound.",
    });
  }
  // A backslash belongs to the SQL, as in '\d+', unless it only lets the template hold ` or ${.
  const text = pieces.raw.map((piece: string) => piece.replace(/\\(`|\$(?=\{))/g, "$1"));
  return wrapFrame(await (await import("./query.js")).runQuery(text, values)) as DataFrame;
}
