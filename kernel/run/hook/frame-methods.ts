import { showPath, TypeframeError } from "../../../frame/messages/error.js";
import { dataOf, framePrototype, isFrame } from "../../../frame/handles/frame.js";
import { schemaOf } from "../../../frame/storage/schema-of.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import { mismatches } from "../../../frame/schemas/mismatches.js";

/** Makes a notebook's function a method of the frames that match. Without a schema, that is all frames. */
export function installMethod(name: string, method: unknown, schema: Descriptor | undefined): void {
  Object.defineProperty(framePrototype, name, {
    configurable: true,
    get(this: unknown): unknown {
      if (!schema || !isFrame(this)) return method;
      const found = [...mismatches(schema, schemaOf(dataOf(this)))];
      if (found.length === 0) return method;
      if (found.some(({ problem }) => problem !== "extra")) return undefined;
      // The compiler lets a frame with more columns through, so the user is owed the reason.
      return (): never => {
        throw new TypeframeError(
          name,
          `its schema is closed, and the frame also has ${found.map(({ path }) => showPath(path)).join(", ")}`,
          {
            hint: "Remove those columns first.",
          },
        );
      };
    },
  });
}
