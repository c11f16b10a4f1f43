import { MAX_DEPTH } from "../values/from-nested.js";
import { POWERS } from "../text/powers.js";
import { Kind } from "../scan/piece.js";
import { MANY_KEYS } from "./keyed.js";
import { hasKey, isTooWide } from "./keys.js";
import type { JsonNode } from "./node.js";
import { holdsKind, scanNumber, scanString } from "./scalars.js";
import * as token from "./tokens.js";

const {
  colonEnd,
  decodeString,
  isFalse,
  keyEnd,
  NULL,
  plainEnd,
  skipSpace,
  tooDeep,
  TRUE,
  unexpected,
  valueEnd,
} = token;

// Each function here reads the value at `from` into `row` of a node, and gives the position after it.

export function scanValue(
  bytes: Buffer,
  text: DataView,
  from: number,
  node: JsonNode,
  row: number,
  depth: number,
): number {
  if (row !== node.length || row >= node.ints.length) node.reach(row);
  node.length = row + 1;
  const { kind } = node;
  let byte = bytes[from];
  if (byte === 34 && kind === Kind.Text && !node.isMixed) {
    const end = plainEnd(text, from + 1);
    if (bytes[end] !== 34) return scanString(bytes, text, from, node, row);
    node.setText(row, from + 1, end);
    return end + 1;
  }
  if ((byte - 48) >>> 0 <= 9 && (kind === Kind.Int || kind === Kind.Float)) {
    let at = from;
    let whole = 0;
    for (; (byte - 48) >>> 0 <= 9; byte = bytes[++at]) whole = (Math.imul(whole, 10) + byte - 48) | 0;
    const digits = at - from;
    if (digits <= 9 && (bytes[from] !== 48 || digits === 1)) {
      if (byte !== 46 && (byte | 32) !== 101) {
        node.setInt(row, whole);
        return at;
      }
      if (byte === 46 && kind === Kind.Float) {
        const point = ++at;
        let fraction = 0;
        for (byte = bytes[at]; (byte - 48) >>> 0 <= 9; byte = bytes[++at])
          fraction = (Math.imul(fraction, 10) + byte - 48) | 0;
        const scale = at - point;
        if (scale > 0 && scale <= 9 && digits + scale <= 15 && (byte | 32) !== 101) {
          node.floats[row] = (whole * POWERS[scale] + fraction) / POWERS[scale];
          return at;
        }
      }
    }
  } else if (text.getInt32(from, true) === NULL) {
    node.setNull(row);
    return from + 4;
  }
  return scanAny(bytes, text, from, node, row, depth);
}

function scanAny(
  bytes: Buffer,
  text: DataView,
  from: number,
  node: JsonNode,
  row: number,
  depth: number,
): number {
  const byte = bytes[from];
  if (node.isMixed) {
    const end = valueEnd(bytes, text, from, depth);
    holdsKind(node, Kind.Text);
    node.setText(row, from, end);
    return end;
  }
  if (byte === 123 || byte === 91) {
    if (depth >= MAX_DEPTH) throw tooDeep(from);
    if (byte === 123 && !node.isKeyed) {
      if (holdsKind(node, Kind.Group)) return scanObject(bytes, text, from, node, row, depth + 1);
    } else if (byte === 91 && node.isKeyed && bytes[skipSpace(bytes, from + 1)] !== 93)
      node.kind = Kind.Mixed;
    else if (holdsKind(node, Kind.List)) return scanList(bytes, text, from, node, row, depth + 1);
  } else if (byte === 34) {
    if (holdsKind(node, Kind.Text)) return scanString(bytes, text, from, node, row);
  } else if (text.getInt32(from, true) === TRUE || isFalse(text, from)) {
    if (holdsKind(node, Kind.Boolean)) node.ints[row] = byte === 116 ? 1 : 0;
  } else {
    return scanNumber(bytes, from, node, row);
  }
  return valueEnd(bytes, text, from, depth);
}

function scanObject(
  bytes: Buffer,
  text: DataView,
  from: number,
  node: JsonNode,
  row: number,
  depth: number,
): number {
  let at = skipSpace(bytes, from + 1);
  if (bytes[at] === 125) return at + 1;
  let before: JsonNode | undefined;
  for (let field = node.first; ; before = field, field = field.next) {
    if (field !== undefined && field.length <= row && hasKey(text, at, field)) at += field.keyBytes;
    else {
      const end = keyEnd(bytes, text, at);
      field = node.field(decodeString(bytes, at, end), row);
      if (field.length === 0 && node.seen.length >= MANY_KEYS && isTooWide(node, at))
        return valueEnd(bytes, text, from, depth - 1);
      // A repeated key is never the predicted next field: a later object's first use of that name would go to it.
      if (field.key.endsWith('"')) {
        if (before) before.next = field;
        else node.first = field;
      }
      at = colonEnd(bytes, end);
    }
    field.count++;
    if (bytes[at] <= 32) at = skipSpace(bytes, at);
    at = scanValue(bytes, text, at, field, row, depth);
    if (bytes[at] <= 32) at = skipSpace(bytes, at);
    if (bytes[at] === 125) return at + 1;
    if (bytes[at] !== 44) throw unexpected(bytes, at, "a comma or }");
    if (bytes[++at] <= 32) at = skipSpace(bytes, at);
  }
}

/** An array, or a keyed object as an array of `{ key, value }`. */
function scanList(
  bytes: Buffer,
  text: DataView,
  from: number,
  node: JsonNode,
  row: number,
  depth: number,
): number {
  const items = node.list();
  const start = items.length;
  const closer = bytes[from] + 2;
  let at = skipSpace(bytes, from + 1);
  for (let more = bytes[at] !== closer; more;) {
    if (closer === 93) at = scanValue(bytes, text, at, items, items.length, depth);
    else at = scanEntry(bytes, text, at, items, items.length, depth);
    at = skipSpace(bytes, at);
    more = bytes[at] === 44;
    if (more) at = skipSpace(bytes, at + 1);
    else if (bytes[at] !== closer) throw unexpected(bytes, at, `a comma or ${String.fromCharCode(closer)}`);
  }
  node.ints[row] = items.length - start;
  return at + 1;
}

function scanEntry(
  bytes: Buffer,
  text: DataView,
  from: number,
  entries: JsonNode,
  row: number,
  depth: number,
): number {
  entries.kind = Kind.Group;
  entries.isEntries = true;
  entries.length = row + 1;
  if (bytes[from] !== 34) keyEnd(bytes, text, from);
  const at = scanValue(bytes, text, from, entries.seen[0] ?? entries.field("key", row), row, depth);
  return scanValue(
    bytes,
    text,
    skipSpace(bytes, colonEnd(bytes, at)),
    entries.seen[1] ?? entries.field("value", row),
    row,
    depth,
  );
}
