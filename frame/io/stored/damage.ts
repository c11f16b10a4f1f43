import { TypeframeError } from "../../messages/error.js";
import type { Source } from "../sources/source.js";

/** Runs a decoder. Whatever it trips over, in our code or a library's, is reported as damage to the file. */
export async function decoding<R>(source: Source, title: string, decode: () => Promise<R>): Promise<R> {
  try {
    return await decode();
  } catch (cause) {
    if (cause instanceof TypeframeError) throw cause;
    if (/allocat/i.test((cause as Error).message)) {
      throw source.error("does not fit in memory", {
        hint: "Read fewer columns, or let go of frames you no longer need.",
        cause,
      });
    }
    throw source.error(`is damaged ${title}: ${(cause as Error).message}`, {
      hint: "Copy, download or export it again.",
      cause,
    });
  }
}

export function cutOff(source: Source, missing: string): TypeframeError {
  return source.error(`is cut off: ${missing}`, {
    hint: "Copy or download it again, or wait until it has been written.",
  });
}
