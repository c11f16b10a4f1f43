import { setImmediate, setTimeout } from "node:timers";
import { typeErrors } from "../../analysis/compiler/diagnostics.js";
import type { Declarations } from "../../analysis/compiler/draft.js";
import { openDraft } from "../../analysis/compiler/draft.js";
import { library } from "../../analysis/compiler/library.js";
import { shielded } from "../runtime/shield.js";

/** How long, in milliseconds, the kernel must have had nothing to do. */
const idleFor = 400;
const typicalCell = 'dataFrameOf("a")(1).filter((r) => r.a > 0).add("b", (r) => r.a)';

/**
 * Has the compiler read the standard library at once, as every cell needs it, and typeframe as soon as
 * nobody is waiting. `lastBusy` tells when the kernel last worked on a request.
 */
export function warmUp(context: Declarations, lastBusy: () => number): void {
  const check = (code: string): void => void shielded(() => typeErrors(openDraft(context, code)));
  const whenIdle = (): void => {
    if (performance.now() - lastBusy() < idleFor) return void setTimeout(whenIdle, idleFor).unref();
    shielded(library);
    check(typicalCell);
  };
  setImmediate(() => {
    check("");
    setTimeout(whenIdle, idleFor).unref();
  });
}
