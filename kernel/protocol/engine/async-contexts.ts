// With async hooks on, Node aborts if a callback is terminated while its async context is still on the stack.
// So the watchdog has the main thread empty that stack just before it terminates the running code.
import { executionAsyncId } from "node:async_hooks";
import { Session } from "node:inspector";

const KEY = "typeframe.leaveAsyncContexts";

/** What the watchdog evaluates on the main thread. */
export const LEAVE_ASYNC_CONTEXTS: string = `globalThis.process[Symbol.for("${KEY}")]()`;

/**
 * Makes `LEAVE_ASYNC_CONTEXTS` work. It returns only once the watchdog has sent the termination and set `sent` to 1,
 * because code that ran between the two would enter new contexts.
 */
export function offerLeavingAsyncContexts(sent: Int32Array): void {
  const clearStack = findClearStack();
  const leave = (): void => {
    clearStack?.();
    while (Atomics.load(sent, 0) === 0);
  };
  Object.defineProperty(process, Symbol.for(KEY), { value: leave });
}

/**
 * Node has no public function that empties the stack, and Node 24 has no `process.binding("async_wrap")`.
 * The inspector reaches that binding as a variable in the closure of `executionAsyncId`.
 */
function findClearStack(): (() => void) | undefined {
  const found: { start: unknown; clear?: () => void } = { start: executionAsyncId };
  Object.defineProperty(process, Symbol.for(KEY), { value: found, configurable: true });
  const holder = `process[Symbol.for("${KEY}")]`;
  const session = new Session();
  session.connect();
  // On the session's own thread, each callback runs before `post` returns.
  session.post("Runtime.evaluate", { expression: `${holder}.start` }, (_, start) =>
    session.post(
      "Runtime.getProperties",
      { objectId: start.result.objectId!, ownProperties: true },
      (_, inner) =>
        session.post("Runtime.callFunctionOn", {
          objectId: inner.internalProperties?.find(({ name }) => name === "[[Scopes]]")?.value?.objectId,
          functionDeclaration: `function () { ${holder}.clear = this[0].object.async_wrap.clearAsyncIdStack }`,
        }),
    ),
  );
  session.disconnect();
  return found.clear;
}
