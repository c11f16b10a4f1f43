// The program of a worker thread: it scans the ranges that it is sent, and answers each with a batch.
import { type MessagePort, workerData } from "node:worker_threads";
import type { Store } from "../sources/store.js";
import { makeScanner } from "./make-scanner.js";
import { Arena } from "../../engine/scan/piece.js";
import { type ScanPlan, type ByteRange, RangeReader } from "./range-reader.js";
import type { Scanner } from "../../engine/scan/scanner.js";

export interface ScanOrder {
  /** Starts a new scanner, which has forgotten all strings. */
  readonly begin?: { readonly plan: ScanPlan; readonly fileSize: number };
  readonly store: Store;
  readonly range: ByteRange;
  /** Which arena is free for the answer. */
  readonly slot: number;
}

const port = workerData as MessagePort;
const reader = new RangeReader();
const arenas: Arena[] = [];
let scanner: Scanner;

port.on("message", ({ begin, store, range, slot }: ScanOrder) => {
  if (begin) scanner = makeScanner(begin.plan, begin.fileSize);
  port.postMessage(reader.scan(scanner, store, range, (arenas[slot] ??= new Arena(true))));
});
port.postMessage("ready");
