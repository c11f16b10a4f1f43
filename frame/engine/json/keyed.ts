import type { Collector } from "../scan/collector.js";
import { Kind } from "../scan/piece.js";
import { fieldPath, itemsPath, type Treatments } from "./node.js";

/** With this many keys, a nested object is not read as columns. */
export const MANY_KEYS: number = 1000;
/** With more than this many, it is not if they look like ids. */
const SOME_KEYS = 100;

interface Counted {
  readonly name: string;
  readonly count: number;
}

/** For `MANY_KEYS` keys or more. Whole records stay columns as long as they have a key in common. */
export function isCrowded(path: string, objects: number, fields: readonly Counted[]): boolean {
  return path !== "" || (objects > 2 && fields.every(({ count }) => count < objects / 2));
}

function isKeyed(path: string, column: Collector, alone: boolean): boolean {
  const fields = [...column.fields.values()];
  if (fields.length <= SOME_KEYS) return false;
  const objects = column.valueCount;
  if (fields.length >= MANY_KEYS && isCrowded(path, objects, fields)) return true;
  if (objects === 1 && alone) return fields.every((field) => field.column.kind === fields[0].column.kind);
  const rare = fields.filter(({ name, count }) => count < objects / 10 && /\d/.test(name));
  return rare.length > fields.length * 0.95 && isCrowded(path, objects, fields);
}

/**
 * The treatments that these columns turn out to need, or `undefined` if they had them all. A file that is one
 * `document` may be, or hold, a single object with a key for each record.
 */
export function revise(root: Collector, known: Treatments, document: boolean): Treatments | undefined {
  const [mixed, keyed] = [[...known.mixed], [...known.keyed]];
  const visit = (column: Collector, path: string, alone: boolean): void => {
    if (column.kind === Kind.Mixed) mixed.push(path);
    else if (column.kind === Kind.Crowded || (!known.keyedNames && isKeyed(path, column, alone)))
      keyed.push(path);
    else {
      if (column.items) visit(column.items, itemsPath(path), false);
      for (const [key, field] of column.fields) visit(field.column, fieldPath(path, key), alone);
    }
  };
  visit(root, "", document);
  return mixed.length + keyed.length > known.mixed.length + known.keyed.length
    ? { ...known, mixed, keyed }
    : undefined;
}
