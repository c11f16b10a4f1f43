import { createRequire } from "node:module";

/** apache-arrow takes longer to load than all of typeframe, so it waits for its first use. */
export function arrowLibrary(): typeof import("apache-arrow") {
  return createRequire(__filename)("apache-arrow") as typeof import("apache-arrow");
}
