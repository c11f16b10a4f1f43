import { MAX_RECORD_BYTES, showBytes } from "../../storage/limits.js";
import type { Source } from "../sources/source.js";
import { Collector } from "../../engine/scan/collector.js";
import { Crew, type Job } from "./crew.js";
import type { ScanPlan, ByteRange } from "./range-reader.js";
import type { Batch } from "../../engine/scan/scanner.js";
import { faultError } from "./text-errors.js";

/** The first range is short, so that a wrong plan shows early. */
export const FIRST_RANGE: number = 2 ** 16;
const RANGE = 2 ** 19;
const JOBS_PER_THREAD = 5;

export interface Scan {
  readonly plan: ScanPlan;
  readonly start: number;
  readonly end: number;
  /** Where in this text a record is likely to start, or -1. A wrong guess costs time, and nothing else. */
  recordStart(window: string): number;
  /** Hears of each range that counts, in order. */
  collected?(batch: Batch, start: number): void;
  /** Asked after each range. It ends the scan early. */
  enough?(result: Scanned): boolean;
  /** Set when `enough` will say so after a range or two, so that no thread is started. */
  readonly brief?: boolean;
}

export interface Scanned {
  readonly columns: Collector[];
  rows: number;
  /** The first byte that is not in `columns`. */
  position: number;
}

/**
 * Scans a file in ranges, on several threads if it is large, and collects them in order. A range is scanned on the
 * guess that a record starts there, and counts only if the range before it ended just there.
 */
export async function scanFile(source: Source, scan: Scan): Promise<Scanned> {
  const { task } = source;
  const result: Scanned = { columns: [], rows: 0, position: scan.start };
  const crew = new Crew(source.store, scan.plan, scan.brief ? 0 : scan.end - scan.start);
  const jobs: Job[] = [];
  let planned = scan.start;
  const nextRange = (): ByteRange => {
    const range = rangeFrom(source, scan, planned, planned === scan.start ? FIRST_RANGE : RANGE);
    planned = range.end;
    return range;
  };
  const hasRoom = (): boolean => planned < scan.end && jobs.length < crew.size * JOBS_PER_THREAD;
  const work = async (): Promise<Scanned> => {
    // The first range is scanned here, so that this thread's tables of strings become the columns' own.
    jobs.push(crew.scanHere(nextRange()));
    for (let first = true; first || result.position < scan.end; first = false) {
      await task.step(result.position, scan.end);
      crew.poll();
      for (let job; hasRoom() && (job = crew.delegate(nextRange));) jobs.push(job);
      const { position } = result;
      const head = jobs.at(0);
      if (head?.start === position && !head.lost()) {
        if (head.batch) {
          collect(source, scan, jobs.shift()!, result);
          if (scan.enough?.(result)) break;
        } else if (hasRoom()) jobs.push(crew.scanHere(nextRange()));
        else await crew.change();
        continue;
      }
      // A record ran over the end of a range. Doubling what is left of it keeps the cost of a long one linear.
      const unfinished = (head?.start ?? planned) - position;
      const range = rangeFrom(source, scan, position, unfinished + Math.max(unfinished, head ? 1 : RANGE));
      while (jobs.length > 0 && jobs[0].start < range.end) jobs.shift()!.finish(false);
      const end = jobs.at(0)?.start ?? (planned = Math.max(planned, range.end));
      jobs.unshift(crew.scanHere({ start: position, end, last: end === scan.end }));
    }
    return result;
  };
  return task.guard(work, () => crew.dismiss());
}

function collect(source: Source, scan: Scan, job: Job, result: Scanned): void {
  const { rows, consumed, pieces, fault } = job.batch!;
  if (fault) throw faultError(source, job.start + fault.at, fault);
  result.position += consumed;
  const share = Math.max(1, result.position - scan.start) / Math.max(1, scan.end - scan.start);
  const growth = scan.brief || share === 1 ? 1 : Math.min(1.25 / share, 2 ** 16);
  const origin = { thread: job.thread, growth, fileSize: source.size };
  pieces.forEach((piece, i) => (result.columns[i] ??= new Collector()).append(piece, result.rows, origin));
  result.rows += rows;
  scan.collected?.(job.batch!, job.start);
  job.finish(true);
}

function rangeFrom(source: Source, scan: Scan, start: number, length: number): ByteRange {
  for (
    let at = start + length, size = 2 ** 10;
    at < scan.end;
    at += size - 64, size = Math.min(size * 4, 2 ** 20)
  ) {
    if (at - start > 2 * MAX_RECORD_BYTES) break;
    const found = scan.recordStart(source.bytes(at, Math.min(at + size, scan.end)).toString("latin1"));
    if (found >= 0) return { start, end: at + found, last: at + found === scan.end };
  }
  if (scan.end - start <= 2 * MAX_RECORD_BYTES) return { start, end: scan.end, last: true };
  throw faultError(source, start, {
    problem: `starts a record of more than ${showBytes(MAX_RECORD_BYTES)}, which is the limit`,
    hint: "Is a quote left open? JSON of this size must be an array or JSON Lines, with no object around it.",
  });
}
