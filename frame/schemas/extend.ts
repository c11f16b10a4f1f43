import { requireFunction } from "../messages/arguments.js";
import { TypeframeError } from "../messages/error.js";
import {
  dataOf,
  framePrototype,
  isBuiltInMethod,
  isFrame,
  requireFrame,
  wrapFrame,
  yieldingMethods,
} from "../handles/frame.js";
import type { MimeBundle } from "../messages/host.js";
import { schemaOf } from "../storage/schema-of.js";
import type { AnyFrame, DataFrame } from "../handles/types.js";
import { callingFile } from "./caller.js";
import { describeSchema } from "./describe-schema.js";
import type { Descriptor } from "./descriptor.js";
import { faultsError } from "./faults.js";
import { withPropertyNames } from "./property-names.js";
import { matches } from "./registry.js";
import { setRenderer } from "./renderers.js";
import { typeFaults } from "./type-faults.js";
import { withValueFaults } from "./value-faults.js";
import { isZod } from "./zod-layers.js";
import type { RowOf, ZodObjectLike } from "./zod-types.js";

type Method<T> = (this: DataFrame<T>, ...args: never[]) => unknown;

interface Candidate {
  readonly descriptor: Descriptor;
  readonly method: (...args: never[]) => unknown;
}

const ANY_FRAME: Descriptor = { shapes: [{ fields: [] }] };

/** For each method's name, what was added under it, the newest first. */
const candidates = new Map<string, Candidate[]>();

function fits(descriptor: Descriptor, frame: AnyFrame): boolean {
  return matches(descriptor, schemaOf(dataOf(frame)), dataOf(frame));
}

/** The frame with the property names of a schema that it fits. */
function seenAs(descriptor: Descriptor, frame: AnyFrame): AnyFrame {
  const data = dataOf(frame);
  const named = withPropertyNames(descriptor, data);
  return named === data ? frame : wrapFrame(named);
}

/**
 * Adds methods to the frames that have a schema's columns, in a notebook and in plain Node. Declare their types in
 * `FrameExtensions`. Two libraries may use one name: a call goes to the newest method whose schema the frame fits.
 * @example
 * addFrameMethods(zPerson, { countAdults() { return this.count(r => r.age >= 18); } });
 */
export function addFrameMethods<Z extends ZodObjectLike>(
  schema: Z,
  methods: Record<string, Method<RowOf<Z>>>,
): void;
/**
 * Adds methods to every frame. Only the compiler then keeps them from frames that they do not fit.
 * @example
 * addFrameMethods({ isWide(this: DataFrame) { return this.columnNames().length > 20; } });
 */
export function addFrameMethods(methods: Record<string, (this: never, ...args: never[]) => unknown>): void;
export function addFrameMethods(...args: object[]): void {
  const descriptor = args.length > 1 ? describeSchema("addFrameMethods", args[0]) : ANY_FRAME;
  const methods = args[args.length > 1 ? 1 : 0];
  if (typeof methods !== "object" || methods === null || isZod(methods)) {
    throw new TypeframeError("addFrameMethods", "the methods are missing", {
      hint: "Pass them in an object, after the schema.",
    });
  }
  for (const [name, method] of Object.entries(methods)) {
    requireFunction("addFrameMethods", name, method);
    // With a `then`, a frame could not be returned from an async function.
    if (isBuiltInMethod(name) || name === "then") {
      throw new TypeframeError("addFrameMethods", `the name ${name} is reserved on frames`, {
        hint: "Choose another.",
      });
    }
  }
  for (const [name, method] of Object.entries(methods)) {
    candidates.set(name, [{ descriptor, method }, ...(candidates.get(name) ?? [])]);
    Object.defineProperty(framePrototype, name, {
      value: dispatcher(name),
      configurable: true,
      writable: true,
    });
  }
}

function dispatcher(name: string): (this: AnyFrame, ...args: never[]) => unknown {
  return function (...args) {
    const data = requireFrame(name, "this", this);
    const all = candidates.get(name) ?? [];
    const chosen = all.find(({ descriptor }) => fits(descriptor, this));
    if (chosen) return chosen.method.apply(seenAs(chosen.descriptor, this), args);
    const own = yieldingMethods[name];
    if (typeof own === "function") return own.apply(this, args) as unknown;
    const [{ descriptor }] = all;
    throw faultsError(
      name,
      "this method's schema",
      withValueFaults(name, descriptor, data, typeFaults(descriptor, data)),
    );
  };
}

/**
 * Says how a notebook shows the frames that have a schema's columns. `render` gives outputs by MIME type, or
 * `undefined` to leave a frame to the next renderer. The newest is asked first. Escape any data that you put in HTML.
 * @example
 * addRenderer(zPerson, df => ({ "text/plain": `${df.rowCount} people` }));
 */
export function addRenderer<Z extends ZodObjectLike>(
  schema: Z,
  render: (frame: DataFrame<RowOf<Z>>) => MimeBundle | undefined,
): void {
  const descriptor = describeSchema("addRenderer", schema);
  requireFunction("addRenderer", "the renderer", render);
  // A cell that is run again replaces its renderer.
  setRenderer(`${callingFile(addRenderer)} ${JSON.stringify(descriptor)}`, (value) =>
    isFrame(value) && fits(descriptor, value)
      ? render(seenAs(descriptor, value) as DataFrame<RowOf<Z>>)
      : undefined,
  );
}
