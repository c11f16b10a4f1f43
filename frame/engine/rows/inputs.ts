import { type Callback, parseFunction, propertiesRead } from "../../expr/parse.js";
import type { Parameter } from "../../expr/read-callback.js";
import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import { nullData } from "../../storage/object-data.js";
import { type Names, withName } from "../../types/names.js";
import { indexOfColumn } from "../../types/lookup.js";

/** What a callback is run over. */
export interface Inputs {
  /** Where each of its arguments comes from: a frame gives rows, and a column cells. */
  readonly args: readonly (Data | "index")[];
  /** The rows to visit, in order, if not all. There is one result for each. */
  readonly rows?: Int32Array;
  /** How many rows are visited. */
  readonly count: number;
}

/** For `(row, index) => ...` or `(cell, index) => ...` */
export function inputsOf(data: Data, rows?: Int32Array): Inputs {
  return { args: [data, "index"], rows, count: (rows ?? data).length };
}

/** The inputs, where each row has only the columns that the callback can read. */
export function usedInputs(over: GroupData | Inputs, callback: Callback): Inputs {
  const inputs = "args" in over ? over : inputsOf(over);
  const args = inputs.args.map((arg, k) =>
    arg !== "index" && arg.type === "group" ? withOnly(arg, callback, k) : arg,
  );
  return { ...inputs, args };
}

function withOnly(group: GroupData, callback: Callback, parameter: number): GroupData {
  const properties = propertiesRead(callback, parameter);
  if (!properties) return group;
  const found = properties.map((name): Data | undefined => group.columns[indexOfColumn(group.names, name)]);
  // A method, such as `hasOwnProperty` or a function in a cell, would see the row as `this`.
  if (found.every((column) => column && column.type !== "object"))
    return withColumns(group, properties, found as Data[]);
  // A type may promise a column that no value has made, such as an optional property that is never set.
  const absent = properties.filter((name, k) => !found[k] && !(name in Object.prototype));
  if (absent.length === 0 || expectsUndefined(callback)) return group;
  const names = absent.reduce<Names>((all, name) => withName(all, { name }), group.names);
  return withColumns(group, names, [...group.columns, ...absent.map(() => nullData(group.length))]);
}

function withColumns(
  { length, validity, nullCount }: GroupData,
  names: Names,
  columns: readonly Data[],
): GroupData {
  return { ...groupData(names, columns, length), validity, nullCount };
}

/** Whether a callback tests for `undefined` or has defaults, as one for a schema with an optional column may. */
function expectsUndefined(callback: Callback): boolean {
  const { text, node } = parseFunction(callback)!;
  return (
    /\bundefined\b|\bvoid 0/.test(text) ||
    node.params.some(({ start, end }) => text.slice(start, end).includes("="))
  );
}

export function parametersOf({ args }: Inputs): Parameter[] {
  return args.map((arg) => (arg === "index" ? arg : typeSchemaOf(arg)));
}

/** The column that a tree reads at this place. */
export function inputAt({ args }: Inputs, parameter: number, path: readonly string[]): Data {
  const child = (group: Data, name: string): Data =>
    (group as GroupData).columns[indexOfColumn((group as GroupData).names, name)];
  return path.reduce(child, args[parameter] as Data);
}
