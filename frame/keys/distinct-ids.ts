import { cellsOf } from "../core/cells.js";
import type { Data } from "../core/data.js";

export function distinctIds(
  columns: readonly Data[],
  length: number,
): { ids: Int32Array; count: number; firstRows?: Int32Array } {
  const cells = columns.map(cellsOf);
  const seen = new Map<string, number>();
  const ids = Int32Array.from({ length }, (_, i) => {
    const key = JSON.stringify(
      cells.map((c) => c[i]),
      (_, v: unknown) => (typeof v === "bigint" || typeof v === "number" ? `#${v}` : v),
    );
    if (!seen.has(key)) seen.set(key, seen.size);
    return seen.get(key)!;
  });
  return { ids, count: seen.size };
}
