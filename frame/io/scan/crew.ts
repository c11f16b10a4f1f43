import { memoryStore, readRange, type Store } from "../sources/store.js";
import { makeScanner } from "./make-scanner.js";
import { Arena } from "../../engine/scan/piece.js";
import { type ScanPlan, type ByteRange, RangeReader } from "./range-reader.js";
import type { Batch, Scanner } from "../../engine/scan/scanner.js";
import { hireThreads, type Thread } from "./threads.js";

/** A thread has this many ranges in hand, so that it never waits for the next. */
const LOAD = 3;

interface Hand {
  readonly thread: Thread;
  readonly number: number;
  readonly freeSlots: number[];
  slots: number;
  /** Stands for the thread's present scanner. Batches of an earlier one are of no use. */
  scanner: object | undefined;
}

export interface Job extends ByteRange {
  batch?: Batch;
  /** 0 is the collecting thread. */
  readonly thread: number;
  /** Whether its batch will never come, or cannot be understood. */
  lost(): boolean;
  /** Frees its memory. A thread's later batches build on this one's strings, so it must know if that went unused. */
  finish(used: boolean): void;
}

/** The threads that scan one file: this one, and workers if the file is large. */
export class Crew {
  readonly #hands: Hand[];
  readonly #scanner: Scanner;
  readonly #reader: RangeReader = new RangeReader();
  readonly #arenas: Arena[] = [];

  constructor(
    readonly store: Store,
    readonly plan: ScanPlan,
    bytes: number,
  ) {
    this.#hands = hireThreads(bytes).map((thread, i) => ({
      thread,
      number: i + 1,
      freeSlots: [],
      slots: 0,
      scanner: undefined,
    }));
    this.#scanner = makeScanner(plan, store.size);
  }

  get size(): number {
    return this.#hands.length + 1;
  }

  scanHere(range: ByteRange): Job {
    const arena = this.#arenas.pop() ?? new Arena(false);
    const batch = this.#reader.scan(this.#scanner, this.store, range, arena);
    return { ...range, batch, thread: 0, lost: () => false, finish: () => void this.#arenas.push(arena) };
  }

  /** Gives the next range to a worker, if one has room for it. */
  delegate(nextRange: () => ByteRange): Job | undefined {
    const hand = this.#hands.find(({ thread }) => thread.ready && !thread.failed && thread.load < LOAD);
    if (!hand) return undefined;
    const range = nextRange();
    const begin = hand.scanner ? undefined : { plan: this.plan, fileSize: this.store.size };
    const scanner = (hand.scanner ??= {});
    const slot = hand.freeSlots.pop() ?? hand.slots++;
    const job: Job = {
      ...range,
      thread: hand.number,
      lost: () => hand.thread.failed || hand.scanner !== scanner,
      finish: (used) => {
        hand.freeSlots.push(slot);
        if (!used && hand.scanner === scanner) hand.scanner = undefined;
      },
    };
    hand.thread.send({ begin, slot, ...this.#portable(range) }, (batch) => (job.batch = batch));
    return job;
  }

  poll(): void {
    for (const { thread } of this.#hands) thread.poll();
  }

  /** Resolves when a worker has answered or failed. */
  change(): Promise<void> {
    return new Promise((resolve) => this.#hands.forEach(({ thread }) => (thread.wake = resolve)));
  }

  dismiss(): void {
    for (const { thread } of this.#hands.splice(0)) thread.release();
  }

  /** A worker reads a file by itself. Of bytes in memory it gets a copy of just its range. */
  #portable(range: ByteRange): { store: Store; range: ByteRange } {
    if (!this.store.bytes) return { store: this.store, range };
    const bytes = new Uint8Array(readRange(this.store, range.start, range.end));
    return { store: memoryStore(bytes), range: { start: 0, end: bytes.length, last: range.last } };
  }
}
