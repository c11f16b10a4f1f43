import { RowScanner } from "../../engine/csv/row-scanner.js";
import { RecordScanner } from "../../engine/json/record-scanner.js";
import { Arena, Kind } from "../../engine/scan/piece.js";
import type { ScanPlan } from "./range-reader.js";
import type { Scanner } from "../../engine/scan/scanner.js";
import { StringTable } from "../../engine/scan/string-table.js";

/**
 * V8 throws compiled code away when the last object of a class that it uses is collected, and each read would start
 * cold. So one empty object of each class is kept.
 */
const specimens: Map<string, object[]> = new Map();

export function makeScanner(plan: ScanPlan, fileSize: number): Scanner {
  if (!specimens.has(plan.format)) {
    const small = plan.format === "csv" ? { ...plan, kinds: [Kind.Text], spellings: [] } : plan;
    specimens.set(plan.format, [scannerFor(small, 0), new StringTable(0), new Arena(false)]);
  }
  return scannerFor(plan, fileSize);
}

function scannerFor(plan: ScanPlan, fileSize: number): Scanner {
  return plan.format === "csv" ? new RowScanner(plan, fileSize) : new RecordScanner(plan, fileSize);
}
