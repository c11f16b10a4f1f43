import { isInt } from "../values/from-values.js";
import { Kind } from "../scan/piece.js";
import { SLACK } from "../scan/string-table.js";
import type { JsonNode } from "./node.js";
import { decodeString, numberEnd, numbers, stringEnd } from "./tokens.js";
import { viewOf } from "../text/byte-buffer.js";

/** Whether the node can take a value of this kind. If not, it is `Mixed` from now on. */
export function holds(node: JsonNode, kind: Kind): boolean {
  if (node.kind === kind) return true;
  if (node.kind < Kind.Mixed) node.kind = node.kind === Kind.Empty ? kind : Kind.Mixed;
  if (node.kind === Kind.Text) node.startText();
  return node.kind === kind;
}

let unescaped: Buffer = Buffer.alloc(0);
let unescapedView: DataView = viewOf(unescaped);

/** Any string, escapes included. */
export function scanString(bytes: Buffer, text: DataView, from: number, node: JsonNode, row: number): number {
  const end = stringEnd(bytes, text, from);
  if (end - from + SLACK > unescaped.length)
    unescapedView = viewOf((unescaped = Buffer.allocUnsafeSlow(end - from + 1024)));
  node.setText(
    row,
    node.table!.codeOf(unescapedView, 0, unescaped.write(decodeString(bytes, from, end))),
    -1,
  );
  return end;
}

/** Any number. An integer too long for a float makes the node `Mixed`, which keeps its digits. */
export function scanNumber(bytes: Buffer, from: number, node: JsonNode, row: number): number {
  const end = numberEnd(bytes, from);
  const value = numbers.result[0];
  if (node.kind !== Kind.Float && !holds(node, Kind.Int)) return end;
  if (numbers.whole && isInt(value)) node.setInt(row, value);
  else if (!numbers.whole || Number.isSafeInteger(value)) node.setFloat(row, value);
  else node.kind = Kind.Mixed;
  return end;
}
