// Allocating a large array starts a garbage collection, which occupies the other cores just when V8 needs one to
// optimise a new loop. In the kernel, whose heap holds the compiler, that is a long wait. So a loop starts on a short array.
import { allocate, type ValuesType } from "../../storage/memory.js";
import type { Loop, Stop } from "./loop-code.js";

export type Numbers = Int32Array | Float64Array | Uint8Array;

/** V8 has optimised a loop after about this many rows. */
const WARM_UP = 2 ** 17;
/** From about this many rows, a loop is warmed up on a short array. */
const WORTH_WARMING = 2_000_000;

/** An array of the `known` values and then the loop's results. It ends early if the loop stops at one that does not fit. */
export function fill<A extends Numbers>(
  Type: ValuesType<A>,
  length: number,
  known: readonly ArrayLike<number>[],
  loopInto: (out?: Numbers) => Loop,
): A {
  const start = known.reduce((count, part) => count + part.length, 0);
  if (start >= WARM_UP || length < WORTH_WARMING) {
    const values = startingWith(known, allocate(Type, length));
    return values.subarray(0, loopInto(values)(start, length)) as A;
  }
  const [loop, head] = [loopInto(), startingWith(known, new Type(WARM_UP))];
  const done = loop(start, WARM_UP, head);
  if (done < WARM_UP) return head.subarray(0, done) as A;
  const values = startingWith([head], allocate(Type, length));
  return values.subarray(0, loop(WARM_UP, length, values)) as A;
}

/** The rows that a loop lists in `out`, where it counts them in `stop`. */
export function fillWithRows(length: number, loopInto: (out: Int32Array, stop: Stop) => Loop): Int32Array {
  const stop: Stop = { count: 0 };
  const batch = allocate(Int32Array, length < WORTH_WARMING ? length : WARM_UP);
  const loop = loopInto(batch, stop);
  const listFrom = (start: number): Int32Array => {
    stop.count = 0;
    loop(start, Math.min(length, start + batch.length));
    return batch.subarray(0, stop.count);
  };
  const first = listFrom(0);
  if (batch.length === length) return first;
  const rows = startingWith([first], allocate(Int32Array, length));
  let count = first.length;
  for (let start = batch.length; start < length; start += batch.length) {
    rows.set(listFrom(start), count);
    count += stop.count;
  }
  return rows.subarray(0, count);
}

function startingWith<A extends Numbers>(parts: readonly ArrayLike<number>[], values: A): A {
  let at = 0;
  for (const part of parts) {
    values.set(part, at);
    at += part.length;
  }
  return values;
}
