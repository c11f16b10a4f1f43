// A part of a tree that depends on one text or date column is computed once for each distinct value, when it is first met.
import { columnKey, type Expr, nodesOf } from "../../expr/tree.js";
import type { Data, TimeData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { columnAt } from "./inputs.js";
import type { StepCode } from "./step-code.js";
import type { Term } from "./terms.js";

/** Numbers a column's values from 0 up to `size`, where 0 is null. */
interface Slots {
  readonly size: number;
  /** The number of row `i`. */
  readonly slot: string;
}

/** The slots of the one column that an expression depends on, if a table of its results would save work. */
export function slotsFor(code: StepCode, expr: Expr): Slots | undefined {
  const nodes = nodesOf(expr);
  const columns = nodes.filter((node) => node.kind === "column");
  if (new Set(columns.map(columnKey)).size !== 1 || columns.some(({ canThrow }) => canThrow))
    return undefined;
  const ownItems = nodes.flatMap((node) => (node.kind === "lambda" ? [node.item] : []));
  if (nodes.some((node) => node.kind === "index" || (node.kind === "item" && !ownItems.includes(node))))
    return undefined;
  const data = columnAt(code.inputs, columns[0].parameter, columns[0].path);
  const isCostly = (node: Expr): boolean =>
    node.kind === "call"
      ? !node.callee.isCheap
      : node.kind === "binary" && node.left.type.kind === "string" && node.right.type.kind === "string";
  const slots = nodes.some(isCostly) ? slotsOf(code, data) : undefined;
  if (!slots || slots.size > code.inputs.count / 2) return undefined;
  return data.validity ? { ...slots, slot: `${slots.slot} & -${code.bitOf(data.validity)}` } : slots;
}

function slotsOf(code: StepCode, data: Data): Slots | undefined {
  if (data.type === "string")
    return { size: data.dictionary.size + 1, slot: `(${code.constant(data.values)}[i] + 1)` };
  if (data.type !== "date") return undefined;
  const [first, last] = rangeOf(data);
  const slot = `((${code.constant(data.values)}[i] / ${MS_PER_DAY} - (${first - 1})) | 0)`;
  return first <= last ? { size: last - first + 2, slot } : undefined;
}

/** The first and last day. The range is empty if a value is not a midnight, since two values would share a slot. */
function rangeOf({ values, validity }: TimeData): [number, number] {
  let [first, last] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!isValid(validity, i)) continue;
    const day = values[i] / MS_PER_DAY;
    if ((day | 0) !== day) return [1, 0];
    if (day < first) first = day;
    if (day > last) last = day;
  }
  return [first, last];
}

/** The term that `write` gives, computed only for a row whose slot is still empty. */
export function remembered(code: StepCode, { size, slot }: Slots, write: () => Term): Term {
  // 0 for an empty slot, or else 4 + 2 * isUndefined + present.
  const states = code.constant(allocate(Uint8Array, size));
  const key = code.step(slot);
  let term!: Term;
  let values = "";
  const compute = code.block(() => {
    term = write();
    const Type = term.form === "boolean" ? Uint8Array : Float64Array;
    values = code.constant(
      term.form === "other" ? new Array<unknown>(size) : allocate<Uint8Array | Float64Array>(Type, size),
    );
    code.add(
      `${values}[${key}] = ${term.value}; ${states}[${key}] = 4 | (${term.isUndefined} << 1) | ${term.present};`,
    );
  });
  code.add(`if (${states}[${key}] === 0) ${compute}`);
  const stored = (bit: string, shift: number): string =>
    bit === "0" || bit === "1" ? bit : code.step(`(${states}[${key}] >> ${shift}) & 1`);
  return {
    form: term.form,
    value: code.step(`${values}[${key}]`),
    present: stored(term.present, 0),
    isUndefined: stored(term.isUndefined, 1),
  };
}
