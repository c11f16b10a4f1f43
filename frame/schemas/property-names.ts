import { addAlias } from "../core/aliases.js";
import { CHILD, DATA, type FrameHandle, framePrototype } from "../core/frame.js";
import { indexOfColumn } from "../core/lookup.js";
import type { Descriptor } from "./descriptor.js";

// Frames that exist already must get the accessors too, so they sit behind the prototype that all frames share.
const accessors: object = {};
Object.setPrototypeOf(framePrototype, accessors);

/** Lets each of a schema's properties stand for its column, on every frame that has that column. */
export function adoptPropertyNames({ shapes }: Descriptor): void {
  for (const { property, column } of shapes.flatMap((shape) => shape.fields)) {
    if (column === undefined || column === property) continue;
    addAlias(property, column);
    if (property in accessors) continue;
    Object.defineProperty(accessors, property, {
      get(this: FrameHandle): unknown {
        const index = indexOfColumn(this[DATA].names, property);
        return index < 0 ? undefined : this[CHILD](index);
      },
    });
  }
}
