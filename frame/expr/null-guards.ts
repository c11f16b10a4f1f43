import type { AnyNode } from "acorn";
import type { CallbackSource, Columns } from "./callback-source.js";
import type { Data } from "../storage/data.js";
import { FAILS_TEST, NULL, OBJECT, onlyGives, type Outcomes, TRUTHY } from "./outcomes.js";

/**
 * The columns in which a null makes the callback give one of `outcomes`, whatever else the row holds, before it has done
 * anything that could be seen: `a` and `b` in `r => r.a === null || r.b === null ? null : f(r.a, r.b)`. Calling it
 * for those rows would change nothing. Any doubt leaves a column out.
 */
export function nullGuards(source: CallbackSource, row: Columns, outcomes: Outcomes): Data[] {
  return withNulls(row).filter((candidate) => {
    const cells = (node: AnyNode): Outcomes | undefined => {
      const data = source.columnOf(node);
      return data && (data === candidate ? NULL : anyCellOf(data));
    };
    return onlyGives(source.body, cells, outcomes);
  });
}

function withNulls({ columns }: Columns): Data[] {
  return columns.flatMap((data) => (data.validity ? [data] : data.type === "group" ? withNulls(data) : []));
}

const PRIMITIVE = new Set(["int", "float", "bigint", "boolean", "string"]);

function anyCellOf({ type }: Data): Outcomes {
  return FAILS_TEST | TRUTHY | (PRIMITIVE.has(type) ? 0 : OBJECT);
}
