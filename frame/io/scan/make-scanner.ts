import { RowScanner } from "../csv/row-scanner.js";
import { RecordScanner } from "../json/record-scanner.js";
import type { Plan, Scanner } from "./scanner.js";

export function makeScanner(plan: Plan, fileSize: number): Scanner {
  return plan.format === "csv" ? new RowScanner(plan, fileSize) : new RecordScanner(plan, fileSize);
}
