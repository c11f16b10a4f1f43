import { addAlias, type Alias, retireAlias } from "../types/aliases.js";
import { CHILD, DATA, type FrameHandle, framePrototype } from "../handles/frame.js";
import { indexOfColumn } from "../types/lookup.js";
import { columnNameOf, type Descriptor } from "./descriptor.js";

// Frames that exist already must get the accessors too, so they sit behind the prototype that all frames share.
const accessors: object = {};
Object.setPrototypeOf(framePrototype, accessors);

function aliasesIn({ shapes }: Descriptor): Alias[] {
  return shapes.flatMap(({ fields }) => {
    const among = fields.map(columnNameOf);
    return fields
      .map(({ property }, i) => ({ property, column: among[i], among }))
      .filter(({ property, column }) => property !== column);
  });
}

/** Lets each of a schema's properties stand for its column, on every frame that has that column. */
export function adoptPropertyNames(descriptor: Descriptor): void {
  for (const alias of aliasesIn(descriptor)) {
    addAlias(alias);
    if (alias.property in accessors) continue;
    Object.defineProperty(accessors, alias.property, {
      get(this: FrameHandle): unknown {
        const index = indexOfColumn(this[DATA].names, alias.property);
        return index < 0 ? undefined : this[CHILD](index);
      },
    });
  }
}

export function retirePropertyNames(descriptor: Descriptor): void {
  aliasesIn(descriptor).forEach(retireAlias);
}
