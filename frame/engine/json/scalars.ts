import { isInt } from "../values/from-values.js";
import { Kind } from "../scan/piece.js";
import type { JsonNode } from "./node.js";
import { numberEnd, numbers, stringEnd } from "./tokens.js";
import { unescapeString } from "./unescape.js";
import { ByteBuffer } from "../text/byte-buffer.js";

/** Whether the node can take a value of this kind. If not, it is `Mixed` from now on. */
export function holdsKind(node: JsonNode, kind: Kind): boolean {
  if (node.kind === kind) return true;
  if (node.kind < Kind.Mixed) node.kind = node.kind === Kind.Empty ? kind : Kind.Mixed;
  if (node.kind === Kind.Text) node.startText();
  return node.kind === kind;
}

const unescaped = new ByteBuffer();

/** Any string, escapes included. */
export function scanString(bytes: Buffer, text: DataView, from: number, node: JsonNode, row: number): number {
  unescaped.at = 0;
  const end = unescapeString(bytes, text, from, unescaped);
  // This throws, and says what is wrong with the string.
  if (end < 0) return stringEnd(bytes, text, from);
  node.setText(row, node.table!.codeOf(unescaped.view, 0, unescaped.at), -1);
  return end;
}

/** Any number. An integer too long for a float makes the node `Mixed`, which keeps its digits. */
export function scanNumber(bytes: Buffer, from: number, node: JsonNode, row: number): number {
  const end = numberEnd(bytes, from);
  const value = numbers.result[0];
  if (node.kind !== Kind.Float && !holdsKind(node, Kind.Int)) return end;
  if (numbers.whole && isInt(value)) node.setInt(row, value);
  else if (!numbers.whole || Number.isSafeInteger(value)) node.setFloat(row, value);
  else node.kind = Kind.Mixed;
  return end;
}
