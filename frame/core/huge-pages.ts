import { readFileSync } from "node:fs";

// Linux hands out fresh memory 4 kB at a time, and those faults take longer than most verbs' own work. Many
// distributions give pages of 2 MB only to a program that asks, and Node has no way to ask but a foreign call.

/** The least that holds one whole huge page wherever it starts, give or take. */
const WORTH_ASKING = 3 * 2 ** 20;
const SETTING = "/sys/kernel/mm/transparent_hugepage/enabled";
const MADV_HUGEPAGE = 14;
/** An address must start a page, and no system's are larger than this. */
const PAGE = 65_536n;

interface Koffi {
  address(array: ArrayBufferView): bigint;
  load(library: null): { func(declaration: string): (start: bigint, size: bigint, advice: number) => number };
}

type Advise = (array: ArrayBufferView) => void;

let advise: Advise | undefined;

/** Asks for huge pages under an array that has not been written yet. It is advice: the contents never depend on it. */
export function preferHugePages(array: ArrayBufferView): void {
  if (array.byteLength >= WORTH_ASKING) (advise ??= adviser())(array);
}

function adviser(): Advise {
  try {
    if (process.env.TYPEFRAME_HUGE_PAGES === "0" || !readFileSync(SETTING, "utf8").includes("[madvise]")) {
      return () => {};
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, by a verb that cannot wait
    const koffi = require("koffi") as Koffi;
    const madvise = koffi.load(null).func("int madvise(uintptr_t, size_t, int)");
    return (array) => {
      const address = koffi.address(array);
      const skipped = (PAGE - (address % PAGE)) % PAGE;
      madvise(address + skipped, BigInt(array.byteLength) - skipped, MADV_HUGEPAGE);
    };
  } catch {
    // Another system, or the optional package is missing or may not load: ordinary pages do.
    return () => {};
  }
}
