import { createRequire } from "node:module";

const load = createRequire(__filename);

/** typeframe's exports. It is loaded on first use, so that a cell without frames does not wait for it. */
export function library(): Readonly<Record<string, unknown>> {
  return load("../../../index.js") as Record<string, unknown>;
}
