import { Kind, type Piece } from "../scan/piece.js";
import type { Fault } from "../scan/scanner.js";
import { isCrowded } from "./keyed.js";
import type { JsonNode } from "./node.js";
import { bytesUnder } from "./width.js";

/** About what a column takes before it has any rows. */
const NODE_BYTES = 2000;

/** The nodes from the root down to the object whose keys cost the most memory. */
export function pathToWidest(root: JsonNode): JsonNode[] {
  const path: JsonNode[] = [];
  let rows = root.totalLength;
  for (let node: JsonNode | undefined = root; node;) {
    path.push(node);
    if (node.items) {
      node = node.items;
      rows = node.totalLength;
      continue;
    }
    const fields: JsonNode[] = [...node.fields.values()];
    const costs = fields.map((field) => NODE_BYTES + bytesUnder(field, rows, NODE_BYTES));
    const most = costs.reduce((a, b) => Math.max(a, b), 0);
    const isSpread = costs.reduce((a, b) => a + b, 0) > 8 * most;
    if (isSpread && !hasFixedKeys(node)) return path;
    node = fields[costs.indexOf(most)];
  }
  const keys = path.map((node) => (node.isEntries ? 0 : node.fields.size));
  return path.slice(0, keys.indexOf(Math.max(...keys)) + 1);
}

/** Whether there are several rows, and on average each object has at least half of the keys. */
export function hasFixedKeys({ fields, totalValues: objects, totalLength }: JsonNode): boolean {
  const keys = [...fields.values()].reduce((sum, field) => sum + field.totalCount, 0);
  return totalLength > 1 && keys >= (objects * fields.size) / 2;
}

/** Whether the object may be read as keys and values unasked. Records that have a key in common may not. */
export function mayBeKeyed({ path, treatments, fields, totalValues: objects }: JsonNode): boolean {
  if (treatments.keyedNames?.length) return false;
  const counted = [...fields.values()].map(({ name, totalCount }) => ({ name, count: totalCount }));
  return (treatments.mayBeDocument && objects === 1) || isCrowded(path, objects, counted);
}

/** A piece of no rows, which marks the last node of `path` as `Crowded`. */
export function crowdedPiece([node, ...below]: readonly JsonNode[]): Piece {
  const empty = { length: 0, values: new Int32Array(), nulls: new Int32Array(), quoted: false };
  if (below.length === 0) return { ...empty, kind: Kind.Crowded };
  const [{ key, name }, piece] = [below[0], crowdedPiece(below)];
  if (below[0] === node.items) return { ...empty, kind: Kind.List, items: piece };
  return { ...empty, kind: Kind.Group, fields: [{ key, name, count: 0, piece }] };
}

export function tooWideFault(path: readonly JsonNode[], at: number): Fault {
  const name = path.findLast((node) => node.key !== "")?.name;
  const keys = path.at(-1)!.fields.size.toLocaleString("en");
  const [owner, advice] =
    name === undefined
      ? ["the records", "pass { keyed: true }"]
      : [JSON.stringify(name), "add that name to the option keyed"];
  return {
    at,
    problem: `brings the different keys of ${owner} to ${keys}, and a column for each would take too much memory`,
    hint: `If the keys are data, ${advice}. To have the columns whatever they take, pass { keyed: false }.`,
  };
}
