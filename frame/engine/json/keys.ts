import { MAX_COLUMNS } from "../../storage/limits.js";
import { Kind } from "../scan/piece.js";
import { isCrowded, MANY_KEYS } from "./keyed.js";
import type { JsonNode } from "./node.js";
import { JsonFault } from "./tokens.js";

/** Whether the field's key and its colon stand at `at`. */
export function hasKey(text: DataView, at: number, { words, lastMask }: JsonNode): boolean {
  const last = words.length - 1;
  for (let i = 0; i < last; i++) if (text.getInt32(at + i * 4, true) !== words[i]) return false;
  return (text.getInt32(at + last * 4, true) & lastMask) === words[last];
}

/** Asked when an object brings a new key. If so, the node is `Crowded` from now on. */
export function isTooWide(node: JsonNode, at: number): boolean {
  const { seen, treatments } = node;
  if (seen.length > MAX_COLUMNS && (treatments.keyedNames || node.path === "")) {
    const problem = `brings the keys of one object to more than ${MAX_COLUMNS.toLocaleString("en")}, which is the limit on columns`;
    throw new JsonFault(at, problem, "If its keys are data, name it in the option keyed.");
  }
  if (treatments.keyedNames || seen.length % MANY_KEYS !== 0) return false;
  const objects = node.length - node.nullCount;
  if (!(treatments.mayBeDocument && objects === 1) && !isCrowded(node.path, objects, seen)) return false;
  node.kind = Kind.Crowded;
  return true;
}
