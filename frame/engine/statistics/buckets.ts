import { isValid } from "../../storage/validity.js";
import { BLOCK, type Doubles } from "./blocks.js";

const MOST_BUCKETS = 2048;
/** The counts of all groups' buckets should stay in the processor's cache. */
const MOST_CELLS = 2 ** 18;
const LEAST_PER_BUCKET = 16;
const SAMPLE = 512;

const cellsOfBlock = new Int32Array(BLOCK);

/**
 * Divides a column's range into buckets of equal width. A "cell" here is one bucket of one group. The range is
 * estimated from a sample, and values outside it go to the first or last bucket, so a poor estimate is slower but
 * still correct.
 */
export class Buckets {
  /** The number of buckets: 1 where groups are too small to gain from more. */
  readonly count: number = 1;
  // NaN and not 0, so that V8 stores these fields as doubles from the start, and the class keeps one hidden class.
  readonly #least: number = NaN;
  readonly #scale: number = NaN;

  constructor(data: Doubles, groupCount: number) {
    const count = Math.floor(
      Math.min(MOST_BUCKETS, Math.min(MOST_CELLS, data.length / LEAST_PER_BUCKET) / groupCount),
    );
    if (count < 8 || data.length < 4 * SAMPLE) return;
    const sample = sampleOf(data);
    // The sample's tails are trimmed, since a few outliers would put all other values in one bucket.
    const tail = sample.length >> 7;
    // A margin of half a bucket at each end keeps the minimum and maximum inside the range.
    const scale = (count - 1) / (sample[sample.length - 1 - tail] - sample[tail]);
    if (!(scale > 0 && scale < Infinity)) return;
    this.count = count;
    this.#least = sample[tail] - 0.5 / scale;
    this.#scale = scale;
  }

  /** The cell of each value of a block. The array is reused by the next call. */
  cells(values: Float64Array, ids: Int32Array, n: number): Int32Array {
    const { count } = this;
    if (count === 1) return ids;
    const least = this.#least;
    const scale = this.#scale;
    const cells = cellsOfBlock;
    let i = 0;
    for (; i + 4 <= n; i += 4) {
      const a = ids[i],
        b = ids[i + 1],
        c = ids[i + 2],
        d = ids[i + 3];
      cells[i] = cellAt(a, count, (values[i] - least) * scale);
      cells[i + 1] = cellAt(b, count, (values[i + 1] - least) * scale);
      cells[i + 2] = cellAt(c, count, (values[i + 2] - least) * scale);
      cells[i + 3] = cellAt(d, count, (values[i + 3] - least) * scale);
    }
    for (; i < n; i++) cells[i] = cellAt(ids[i], count, (values[i] - least) * scale);
    return cells;
  }
}

function cellAt(group: number, count: number, at: number): number {
  return (Math.imul(group, count) + (at > 0 ? (at < count ? at | 0 : count - 1) : 0)) | 0;
}

function sampleOf({ values, validity, length }: Doubles): Float64Array {
  const sample = new Float64Array(SAMPLE);
  let size = 0;
  for (let k = 0; k < SAMPLE; k++) {
    // Stepping by the golden ratio avoids sampling periodic data at one phase.
    const row = Math.floor(((k * 0.6180339887498949) % 1) * length);
    if (isValid(validity, row) && Number.isFinite(values[row])) sample[size++] = values[row];
  }
  return sample.subarray(0, size).sort();
}
