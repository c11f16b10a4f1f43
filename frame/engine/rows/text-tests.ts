// Tests of a text column against a constant, which need no string for each row: `r.city === "Oslo"` compares codes, and
// `r.note.includes("late")` searches the dictionary's bytes.
import { canBeMissing } from "../../expr/expr-type.js";
import { EQUALITY } from "../../expr/operators.js";
import type { Expr } from "../../expr/tree.js";
import type { StringData } from "../../storage/data.js";
import type { Dictionary, Utf8Entries } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { fitsTable } from "../keys/codes.js";
import { inputAt } from "./inputs.js";
import type { Bit, StepCode } from "./step-code.js";

/** Marks the entries that pass. In valid UTF-8, text matches exactly where its bytes do. */
type Search = (entries: Utf8Entries, wanted: Buffer, marks: Uint8Array) => void;

const SEARCHES: Readonly<Record<string, Search | undefined>> = {
  "String.includes": markContaining,
  "String.startsWith": (entries, wanted, marks) => markAtEnd(entries, wanted, marks, false),
  "String.endsWith": (entries, wanted, marks) => markAtEnd(entries, wanted, marks, true),
};

/** If an expression is such a test, a function that writes it. It cannot throw. */
export function textTest(code: StepCode, expr: Expr): (() => Bit) | undefined {
  if (expr.kind === "binary" && EQUALITY.includes(expr.operator)) {
    const { left, right, operator } = expr;
    const operands = operandsIn(code, left, right) ?? operandsIn(code, right, left);
    if (!operands) return undefined;
    const [data, text] = operands;
    return () => {
      const same = code.holds(`${code.constant(data.values)}[i] === ${codeIn(data.dictionary, text)}`);
      const equal = code.and(code.isValid(data), same);
      return operator[0] === "=" ? equal : code.not(equal);
    };
  }
  if (expr.kind !== "call" || expr.args.length !== 2 || canBeMissing(expr.args[0].type)) return undefined;
  const search = SEARCHES[expr.callee.name];
  const operands = search && operandsIn(code, expr.args[0], expr.args[1]);
  const entries = operands?.[0].dictionary.utf8;
  if (!entries) return undefined;
  const [{ values, dictionary }, text] = operands;
  return () => {
    const marks = allocate(Uint8Array, dictionary.size + 1);
    if (text === "") marks.fill(1);
    else search!(entries, Buffer.from(text), marks);
    return code.step(`${code.constant(marks)}[${code.constant(values)}[i]]`);
  };
}

/** Half of a surrogate pair has no UTF-8. */
const HALF_PAIR = /\p{Surrogate}/u;

function operandsIn(code: StepCode, column: Expr, other: Expr): [StringData, string] | undefined {
  if (column.kind !== "column" || column.canThrow || other.kind !== "constant") return undefined;
  if (typeof other.value !== "string" || HALF_PAIR.test(other.value)) return undefined;
  const data = inputAt(code.inputs, column.parameter, column.path);
  return data.type === "string" && fitsTable(data.dictionary.size, code.inputs.count)
    ? [data, other.value]
    : undefined;
}

/** The code of a text, or -1. */
function codeIn(dictionary: Dictionary, text: string): number {
  if (!dictionary.utf8) return dictionary.strings().indexOf(text);
  const { bytes, offsets } = dictionary.utf8;
  const wanted = Buffer.from(text);
  for (let entry = 0; entry < dictionary.size; entry++)
    if (offsets[entry + 1] - offsets[entry] === wanted.length && standsAt(bytes, offsets[entry], wanted))
      return entry;
  return -1;
}

function standsAt(bytes: Uint8Array, start: number, wanted: Buffer): boolean {
  for (let k = 0; k < wanted.length; k++) if (bytes[start + k] !== wanted[k]) return false;
  return true;
}

function markAtEnd(
  { bytes, offsets }: Utf8Entries,
  wanted: Buffer,
  marks: Uint8Array,
  isLast: boolean,
): void {
  for (let entry = 0; entry < offsets.length - 1; entry++) {
    const latest = offsets[entry + 1] - wanted.length;
    if (latest >= offsets[entry] && standsAt(bytes, isLast ? latest : offsets[entry], wanted))
      marks[entry] = 1;
  }
}

/** `Buffer.indexOf` counts in 32-bit signed integers. */
const MOST_SEARCHED = 2 ** 30;

/** Searches many entries at once, and skips a match that runs from one into the next. */
function markContaining({ bytes, offsets }: Utf8Entries, wanted: Buffer, marks: Uint8Array): void {
  const size = offsets.length - 1;
  for (let entry = 0, end = 0; entry < size; entry = end) {
    const base = offsets[entry];
    do end++;
    while (end < size && offsets[end + 1] - base <= MOST_SEARCHED);
    const text = Buffer.from(bytes.buffer, bytes.byteOffset + base, offsets[end] - base);
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, offsets[entry + 1] - base)) {
      while (offsets[entry + 1] <= base + at) entry++;
      if (base + at + wanted.length <= offsets[entry + 1]) marks[entry] = 1;
    }
  }
}
