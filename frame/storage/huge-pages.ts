import { readFileSync } from "node:fs";
import { addressOf, cFunction } from "./libc.js";

// Linux hands out fresh memory 4 kB at a time, and those faults take longer than most verbs' own work. Many
// distributions give pages of 2 MB only to a program that asks, and Node has no way to ask but a foreign call.

/** The least that holds one whole huge page wherever it starts, give or take. */
const WORTH_ASKING = 3 * 2 ** 20;
/** The writer gets this far before another thread has started. */
const HEAD_START = 4 * 2 ** 20;
/** A call counts until the event loop next turns, and koffi refuses more than 256. */
const MOST_PENDING = 64;
const SETTING = "/sys/kernel/mm/transparent_hugepage/enabled";
const MADV_HUGEPAGE = 14;
const MADV_POPULATE_WRITE = 23;
/** An address must start a page, and no system's are larger than this. */
const PAGE = 65_536n;

type Range = [start: bigint, size: bigint];

interface Adviser {
  preferHuge(array: ArrayBufferView): void;
  fetchAhead(array: ArrayBufferView): void;
}

const NO_ADVICE: Adviser = { preferHuge() {}, fetchAhead() {} };
let adviser: Adviser | undefined;

/** Asks for huge pages under an array that has not been written yet. It is advice: the contents never depend on it. */
export function preferHugePages(array: ArrayBufferView): void {
  if (array.byteLength >= WORTH_ASKING) (adviser ??= loadAdviser()).preferHuge(array);
}

/**
 * Has another thread take the page faults of an array that is about to be filled from its start. That changes no byte,
 * so nothing waits for it, and the array may be freed meanwhile.
 */
export function fetchPagesAhead(array: ArrayBufferView): void {
  if (array.byteLength >= HEAD_START + WORTH_ASKING) (adviser ??= loadAdviser()).fetchAhead(array);
}

function arePagesOnRequest(): boolean {
  try {
    return process.env.TYPEFRAME_HUGE_PAGES !== "0" && readFileSync(SETTING, "utf8").includes("[madvise]");
  } catch {
    // Another system: ordinary pages do.
    return false;
  }
}

function loadAdviser(): Adviser {
  const madvise = arePagesOnRequest() && cFunction("int madvise(uintptr_t, size_t, int)");
  if (!madvise) return NO_ADVICE;
  const pagesOf = (array: ArrayBufferView, offset: number): Range => {
    const address = addressOf(array) + BigInt(offset);
    const skipped = (PAGE - (address % PAGE)) % PAGE;
    return [address + skipped, BigInt(array.byteLength - offset) - skipped];
  };
  let pending = 0;
  const finished = (): void => void pending--;
  return {
    preferHuge(array) {
      madvise(...pagesOf(array, 0), MADV_HUGEPAGE);
    },
    fetchAhead(array) {
      if (pending === MOST_PENDING) return;
      madvise.async(...pagesOf(array, HEAD_START), MADV_POPULATE_WRITE, finished);
      pending++;
    },
  };
}
