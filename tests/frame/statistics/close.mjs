import assert from "node:assert/strict";
import { inspect } from "node:util";

function isClose(found, wanted, tolerance) {
  if (typeof found === "number" && typeof wanted === "number") {
    if (!Number.isFinite(wanted)) return Object.is(found, wanted);
    return Math.abs(found - wanted) <= tolerance * Math.max(1, Math.abs(wanted));
  }
  if (typeof found !== "object" || typeof wanted !== "object" || !found || !wanted) return found === wanted;
  if (wanted instanceof Date) return found instanceof Date && +found === +wanted;
  const keys = new Set([...Object.keys(found), ...Object.keys(wanted)]);
  return [...keys].every((key) => isClose(found[key], wanted[key], tolerance));
}

/** Deep equality, but for the last digits of numbers, which depend on the order of the arithmetic. */
export function assertClose(found, wanted, label = "", tolerance = 1e-11) {
  if (isClose(found, wanted, tolerance)) return;
  assert.fail(`${label}\nfound  ${inspect(found, { depth: 4 })}\nwanted ${inspect(wanted, { depth: 4 })}`);
}
