import { candidateSearch } from "../../engine/pairs/candidates.js";
import { Narrowing } from "../../engine/pairs/narrow.js";
import { usedInputs } from "../../engine/rows/inputs.js";
import { CAN_GENERATE_CODE } from "../../engine/rows/specialise.js";
import { refusePromise, requireSynchronous } from "../../engine/rows/synchronous.js";
import { cellReader, cellsOf, type PlainRow } from "../../engine/values/cells.js";
import { callbackError } from "../../messages/error.js";
import type { GroupData } from "../../storage/data.js";

export type PairCallback = (left: PlainRow, right: PlainRow) => unknown;

/** Reading a test and sorting the rows take about as long as trying this many pairs. */
const WORTH_NARROWING = 20_000;

/** Calls `emit` for each left row in turn, with up to `most` right rows that pass the test with it, in their order. */
export function findPartners(
  verb: string,
  frames: readonly [GroupData, GroupData],
  test: PairCallback,
  most: number,
  emit: (left: number, rights: readonly number[]) => void,
): void {
  requireSynchronous(verb, test);
  const [left, right] = usedInputs({ args: frames, count: 0 }, test).args as GroupData[];
  const [readLeft, rights] = [cellReader(left), cellsOf(right) as PlainRow[]];
  const narrowing =
    CAN_GENERATE_CODE && left.length * right.length >= WORTH_NARROWING
      ? new Narrowing(frames, test)
      : undefined;
  const search = narrowing && candidateSearch(narrowing);
  let [i, row, found]: [number, PlainRow | undefined, number[]] = [0, undefined, []];
  const tryPair = (j: number): boolean => {
    try {
      if (refusePromise(verb, test((row ??= readLeft(i) as PlainRow), rights[j]))) found.push(j);
    } catch (error) {
      throw callbackError(verb, `left row ${i} and right row ${j}`, error);
    }
    return found.length >= most;
  };
  for (; i < left.length; i++, row = undefined, found = []) {
    if (!search) for (let j = 0; j < rights.length && !tryPair(j);) j++;
    else if (narrowing.isPure || narrowing.bounds.length === 0) search(i, tryPair);
    else {
      const candidates: number[] = [];
      search(i, (j) => candidates.push(j) < 0);
      candidates.sort(ascending).some(tryPair);
    }
    emit(i, found.length > 1 ? found.sort(ascending) : found);
  }
}

function ascending(a: number, b: number): number {
  return a - b;
}
