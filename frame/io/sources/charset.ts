import { isAscii } from "node:buffer";
import type { Source } from "./source.js";
import { piecesOf } from "./store.js";

/**
 * The encoding that a text's `Content-Type` names, or `undefined` where the reader's own guess is better: after a byte
 * order mark, or for valid UTF-8, which many servers label with a default of their own.
 */
export async function declaredEncoding(source: Source): Promise<string | undefined> {
  const label = /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(source.contentType ?? "")?.[1];
  // Plain "utf-16" does not say which byte comes first.
  if (label === undefined || /^utf-?(8|16)$/i.test(label)) return undefined;
  if (/^(efbbbf|fffe|feff)/.test(source.bytes(0, 3).toString("hex"))) return undefined;
  const encoding = encodingNamed(label);
  // These encodings can look like ASCII, and mean something else.
  if (encoding === undefined || /^(utf-16|iso-2022)/.test(encoding)) return encoding;
  const content = await contentOf(source);
  if (content === "utf-8") {
    source.task.notify(
      `${source.label} is labelled ${label}, but was read as UTF-8, which it seems to be. If letters look wrong, pass { encoding: "${encoding}" }.`,
    );
  }
  // ASCII is a wrong label for other bytes, so it says nothing about them.
  return content === "other" && !/ascii/i.test(label) ? encoding : undefined;
}

function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

async function contentOf({ store, task }: Source): Promise<"ascii" | "utf-8" | "other"> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const decodes = (piece?: Buffer): boolean => {
    try {
      decoder.decode(piece, { stream: piece !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  let ascii = true;
  let done = 0;
  for (const piece of piecesOf(store)) {
    ascii &&= isAscii(piece);
    if (!ascii && !decodes(piece)) return "other";
    await task.step((done += piece.length), store.size);
  }
  return ascii ? "ascii" : decodes() ? "utf-8" : "other";
}
