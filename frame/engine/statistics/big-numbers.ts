import { cellReader } from "../values/cells.js";
import { type Data, floatData, type FloatData, type IntData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { asNumbers } from "./as-numbers.js";
import { type Division, groupCount } from "./blocks.js";
import { lostBy, restored } from "./compensation.js";

export type Numeric = number | bigint;

/** Converts a big integer to a number, and throws if that would lose digits. */
export function exactNumber(verb: string, value: Numeric, hint: string): number {
  if (typeof value === "number" || Number.isSafeInteger(Number(value))) return Number(value);
  throw new TypeframeError(verb, `${showValue(value)} would lose digits as a number`, { hint });
}

/** A sum of numbers and big integers. Whole values are added exactly. */
export class MixedSum {
  count: number = 0;
  #whole: bigint = 0n;
  #hasBigInt: boolean = false;
  #hasFraction: boolean = false;
  #rest: number = 0;
  #lost: number = 0;

  add(value: Numeric): void {
    this.count++;
    if (typeof value === "bigint") {
      this.#hasBigInt = true;
      this.#whole += value;
    } else if (Number.isInteger(value)) {
      this.#whole += BigInt(value);
    } else {
      this.#hasFraction = true;
      this.#lost += lostBy(this.#rest + value, this.#rest, value);
      this.#rest += value;
    }
  }

  /** A big integer if one was added and all values are whole, else a number. */
  total(verb: string): Numeric {
    if (this.#hasBigInt && !this.#hasFraction) return this.#whole;
    if (this.#hasBigInt && Number.isFinite(this.#rest)) {
      const hint =
        "Big integers and fractions add up as numbers. Convert the column to float to accept the rounding.";
      exactNumber(verb, this.#whole, hint);
    }
    return restored(Number(this.#whole) + this.#rest, this.#lost);
  }

  mean(): number {
    const count = BigInt(this.count);
    const small = Number.isSafeInteger(Number(this.#whole));
    const quotient = small ? 0n : this.#whole / count;
    const remainder = Number(this.#whole - quotient * count);
    return Number(quotient) + restored(remainder + this.#rest, this.#lost) / this.count;
  }
}

function forEachNumber(
  data: Data,
  groups: Division,
  visit: (x: Numeric, group: number, row: number) => void,
): void {
  const read = cellReader(data);
  for (let i = 0; i < data.length; i++) {
    const value = read(i) as Numeric | null;
    if (value !== null) visit(value, groups === null ? 0 : groups.ids[i], i);
  }
}

export function mixedSums(data: Data, groups: Division, skipNaN: boolean): MixedSum[] {
  const sums = Array.from({ length: groupCount(groups) }, () => new MixedSum());
  forEachNumber(data, groups, (x, group) => (skipNaN && x !== x ? undefined : sums[group].add(x)));
  return sums;
}

/**
 * The column as doubles, for variance and correlation. Each group's first big integer is subtracted from its values
 * before rounding, which keeps their differences exact and does not change their variance.
 */
export function centred(data: Data, groups: Division): IntData | FloatData {
  const numbers = asNumbers(data);
  if (numbers) return numbers;
  const origins = new Array<bigint | undefined>(groupCount(groups)).fill(undefined);
  forEachNumber(data, groups, (x, group) => {
    if (typeof x === "bigint") origins[group] ??= x;
  });
  const out = allocate(Float64Array, data.length);
  forEachNumber(data, groups, (x, group, row) => {
    const origin = origins[group] ?? 0n;
    out[row] = typeof x === "bigint" || Number.isInteger(x) ? Number(BigInt(x) - origin) : x - Number(origin);
  });
  return floatData(out, data.validity);
}
