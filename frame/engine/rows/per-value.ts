// A costly part of a tree whose columns have few distinct values is computed once for each combination of those, when
// it is first met. Text, dates, booleans and integers in a narrow range count.
import { columnKey, type Expr, nodesOf } from "../../expr/tree.js";
import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { intCodes } from "../keys/codes.js";
import { dayRange } from "../keys/day-range.js";
import { inputAt } from "./inputs.js";
import type { StepCode } from "./step-code.js";
import type { Term } from "./terms.js";
import { textTest } from "./text-tests.js";

/** Numbers the values of some columns from 0 up to `size`. */
interface Slots {
  readonly size: number;
  /** Writes the code of the number of row `i`. */
  readonly slot: () => string;
}

/** A larger table misses the CPU cache, which costs more than most functions of numbers do. */
const MOST_NUMBER_SLOTS = 2 ** 16;

/** Cheap operations on several columns, as in `a && b`, are worth only a table that stays in the nearest cache. */
export const MOST_CHEAP_SLOTS: number = 2 ** 12;

/**
 * The slots of the columns that an expression depends on, if a table of its results would save work. `runs` is how often
 * it would be computed without one. With `isConverted`, each result then goes through a costly conversion.
 */
export function slotsFor(code: StepCode, expr: Expr, runs: number, isConverted: boolean): Slots | undefined {
  const nodes = nodesOf(expr);
  const columns = nodes.filter((node) => node.kind === "column");
  if (columns.length === 0 || columns.some(({ canThrow }) => canThrow)) return undefined;
  if (!isConverted && !nodes.some((node) => isCostly(node) && !textTest(code, node))) return undefined;
  const ownItems = nodes.flatMap((node) => (node.kind === "lambda" ? [node.item] : []));
  if (nodes.some((node) => node.kind === "index" || (node.kind === "item" && !ownItems.includes(node))))
    return undefined;
  if (!columns.every(({ type }) => ["string", "date", "int", "boolean"].includes(type.kind)))
    return undefined;
  const hasText = nodes.some(({ type }) => type.kind === "string");
  const distinct = new Map(columns.map((column) => [columnKey(column), column]));
  let most = Math.min(runs / 2, hasText ? Infinity : MOST_NUMBER_SLOTS);
  if (distinct.size > 1 && !isCostly(expr)) most = Math.min(most, MOST_CHEAP_SLOTS);
  let all: Slots | undefined;
  for (const { parameter, path } of distinct.values()) {
    const own = slotsOf(code, inputAt(code.inputs, parameter, path));
    all = own && (all ? combined(all, own) : own);
    if (!all || all.size > most) return undefined;
  }
  return all;
}

function isCostly(node: Expr): boolean {
  if (node.kind === "call") return !node.callee.isCheap;
  return (
    node.kind === "binary" &&
    [node.left, node.right].some(({ type }) => type.kind === "string") &&
    node.right.type.kind !== "none"
  );
}

function combined(a: Slots, b: Slots): Slots {
  return { size: a.size * b.size, slot: () => `((Math.imul(${a.slot()}, ${b.size}) + ${b.slot()}) | 0)` };
}

/** A null has slot 0. */
function slotsOf(code: StepCode, data: Data): Slots | undefined {
  const numbered = (first: number, count: number, scale: string = ""): Slots => ({
    size: count + 1,
    slot() {
      const slot = `((${code.constant((data as { values: unknown }).values)}[i]${scale} - (${first - 1})) | 0)`;
      return data.validity ? `(${slot} & -${code.bitOf(data.validity)})` : slot;
    },
  });
  if (data.type === "string") return numbered(0, data.dictionary.size);
  if (data.type === "boolean") return numbered(0, 2);
  const codes = data.type === "int" ? intCodes(data) : undefined;
  if (codes) return numbered(codes.base, codes.count);
  const days = data.type === "date" ? dayRange(data) : undefined;
  return days && numbered(days[0], days[1] - days[0] + 1, ` / ${MS_PER_DAY}`);
}

/** The term that `write` gives, computed only for a row whose slot is still empty. */
export function remembered(code: StepCode, { size, slot }: Slots, write: () => Term): Term {
  // 0 for an empty slot, or else 4 + 2 * isUndefined + present.
  const states = code.constant(allocate(Uint8Array, size));
  const key = code.step(slot());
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
