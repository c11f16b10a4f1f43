import type { Data, ObjectData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import { COLUMN_TYPES, hasCells } from "../../types/column-type.js";

/** What a statistic asks of a column. A column of nulls alone meets every need. Addends are numbers or booleans. */
export type Need = "numbers" | "addends" | "booleans" | "numbers or dates" | "order" | "nothing";

export function holdsNumbers(data: Data): boolean {
  if (data.type === "object") return data.holds.every((held) => held === "number" || held === "bigint");
  return COLUMN_TYPES[data.type].isNumeric;
}

function hasOrder(data: ObjectData): boolean {
  if (data.holds.length > 1) return holdsNumbers(data);
  const comparable = (value: unknown): boolean =>
    value === null || typeof (value as { compareTo?: unknown }).compareTo === "function";
  return data.holds[0] !== "unknown" || data.values.every(comparable);
}

export function meets(need: Need, data: Data): boolean {
  if (need === "numbers or dates" && hasCells(data, "Date")) return true;
  if (need === "booleans") return data.type === "boolean" || isTypeless(data);
  if (need === "addends" && data.type === "boolean") return true;
  if (need !== "order") return need === "nothing" || holdsNumbers(data);
  if (data.type === "object") return hasOrder(data);
  return COLUMN_TYPES[data.type].isOrdered;
}

/** Whether a column is taken where none is named. Booleans are added up only on request. */
export function suitsByDefault(need: Need, data: Data): boolean {
  return meets(need === "addends" ? "numbers" : need, data);
}

/** What a column holds, in the words of an error message. */
export function kindOf(data: Data): string {
  if (data.type === "group") return "is a column group";
  if (data.type !== "object") return `is ${data.type === "int" ? "an" : "a"} ${data.type} column`;
  return `holds ${data.holds.map((held) => (held === "unknown" ? "objects" : `${held}s`)).join(" and ")}`;
}

export function requireSuitable(
  verb: string,
  need: Need,
  { path, data }: Omit<Located, "name">,
  unnamed: string = "the column",
): void {
  if (meets(need, data)) return;
  const subject = path.join("") === "" ? unnamed : showPath(path);
  const lack =
    need === "order" ? "needs values that have an order" : `needs ${need === "addends" ? "numbers" : need}`;
  throw new TypeframeError(verb, `${subject} ${kindOf(data)}, but ${verb} ${lack}`, {
    path,
    hint: wayOut(need, data),
  });
}

function wayOut(need: Need, data: Data): string {
  if (data.type === "group") return "Select the columns inside it, as in c => c.info.age.";
  if (data.type === "list" || data.type === "frame") return "Give each item a row first, with explode(...).";
  if (need === "booleans") return "Give a test, as in df.age.any(age => age > 18).";
  if (need === "order") return "Convert the values to one type, or give the objects a compareTo method.";
  if (data.type === "boolean")
    return 'sum counts the rows that are true, and mean gives their share. For 0 and 1, use convert(...).to("int").';
  return data.type === "string"
    ? "If the strings are numbers, parse(...) them first."
    : "Make numbers of the values first, with convert(...).";
}
