import type { Data, GroupData } from "../../storage/data.js";
import { copyAsWords, validInAll } from "../../storage/validity.js";
import { cellReader, prepareToReadAll } from "../values/cells.js";
import type { LoopCode } from "./loop-code.js";

/** With more columns than this that hold nulls, few rows have none. */
const MOST_TESTED = 6;

/** Statements that call the callback for row `i`, and run `sink` on its result `x`. */
export function callCode(code: LoopCode, callback: unknown, sink: string): string {
  const { args } = code.inputs;
  const calling = (given: typeof args): string => {
    const list = given.map((arg) => (arg === "index" ? "i" : cellCode(code, arg)));
    return `const x = ${code.constant(callback)}(${list.join(", ")}); ${sink}`;
  };
  const fields = args.flatMap((arg) =>
    arg === "index" ? [] : isLiteral(arg) ? [arg, ...arg.columns] : [arg],
  );
  const nullable = fields.filter(({ validity }) => validity);
  if (nullable.length === 0 || nullable.length > MOST_TESTED) return calling(args);
  // A row without nulls gets its own copy of the call: there V8 knows that a number is one, and does not box it.
  const complete = code.constant(copyAsWords(validInAll(nullable)!, nullable[0].length));
  const present = (data: Data): Data => ({ ...data, validity: null });
  const full = args.map((arg) =>
    arg === "index" ? arg : present(isLiteral(arg) ? { ...arg, columns: arg.columns.map(present) } : arg),
  );
  return `if ((${complete}[i >> 5] >> i) & 1) { ${calling(full)} } else { ${calling(args)} }`;
}

/** Whether an object literal can stand for this column's cells. */
function isLiteral(data: Data): data is GroupData {
  return data.type === "group" && data.names.length <= 1000 && !data.names.properties;
}

function cellCode(code: LoopCode, data: Data): string {
  const value = valueCode(code, data);
  return data.validity ? `${code.bitOf(data.validity)} === 0 ? null : ${value}` : value;
}

/** The cell at row `i` as a callback sees it, if it is not null. */
export function valueCode(code: LoopCode, column: Data): string {
  if (isLiteral(column)) {
    const fields = column.names.map((name, k) => {
      const key = JSON.stringify(name);
      // Only a computed key makes `__proto__` an ordinary property.
      return `${name === "__proto__" ? `[${key}]` : key}: ${cellCode(code, column.columns[k])}`;
    });
    return `({ ${fields.join(", ")} })`;
  }
  const data = column as Data;
  prepareToReadAll(data);
  if (data.type === "int" || data.type === "float" || data.type === "bigint")
    return `${code.constant(data.values)}[i]`;
  if (data.type === "boolean") return `${code.constant(data.values)}[i] === 1`;
  if (data.type === "string" && data.dictionary.decoded) {
    return `${code.constant(data.dictionary.strings())}[${code.constant(data.values)}[i]]`;
  }
  return `${code.constant(cellReader({ ...data, validity: null }))}(i)`;
}
