import { toBundle } from "../../../extension/display/bundle.js";
import type { MimeBundle } from "../../../frame/messages/host.js";
import type { DisplayOptions } from "../../../frame/presentation/table/settings.js";
import type { Output } from "./contract.js";
import { encodeBundle } from "./encode-bundle.js";

/** The type of `display`, for cells. */
export const displayDeclaration = `
import type { DisplayOptions } from "typeframe";
/**
 * Shows any value in the cell's output: a frame as a table, and an object with a \`Symbol.for("Jupyter.display")\`
 * method by that method.
 * @example
 * display(df, { rows: 5 });
 */
export declare function display(value: unknown, options?: DisplayOptions): void;
`;

/** Shows values in the order they were given, although some take time to draw. */
export class Displays {
  /** Settles when all that waits has been shown, with the first error. */
  #queue: Promise<void> | undefined;

  constructor(private readonly output: Output) {}

  get isBusy(): boolean {
    return this.#queue !== undefined;
  }

  readonly display = (value: unknown, options?: DisplayOptions): void => {
    const bundle = toBundle(value, options);
    if (!(bundle instanceof Promise) && !this.#queue) return this.output.display(bundle);
    const queue = Promise.allSettled([this.#queue, bundle]).then(([earlier, drawn]) => {
      if (this.#queue === queue) this.#queue = undefined;
      if (drawn.status === "fulfilled") this.output.display(drawn.value);
      for (const each of [earlier, drawn]) if (each.status === "rejected") throw each.reason;
    });
    this.#queue = queue;
  };

  /** The bundle of a cell's last value, once what it displayed before is out. */
  async result(value: unknown): Promise<MimeBundle | undefined> {
    const waiting = this.#queue;
    // If an interrupt ends this wait, later cells must not queue behind it.
    this.#queue = undefined;
    await waiting;
    return value === undefined ? undefined : encodeBundle(await toBundle(value));
  }

  /** Gives up on what an interrupted cell was still drawing. */
  abandon(): void {
    this.#queue = undefined;
  }
}
