import type { SchemaElement } from "hyparquet";
import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import type { Source } from "../sources/source.js";

/** Where a column stands in Parquet's levels, which tell for each stored entry how deep it is defined and repeated. */
export interface Levels {
  /** An entry starts a row of this column if it repeats at most at `repetition` and is defined up to `present`. */
  readonly repetition: number;
  readonly present: number;
  /** The row is not null if the entry is defined up to here. */
  readonly definition: number;
}

export interface LeafPlan extends Levels {
  readonly kind: "leaf";
  readonly element: SchemaElement;
  /** Its position among each row group's column chunks. */
  readonly index: number;
}

export interface StructPlan extends Levels {
  readonly kind: "struct";
  readonly names: readonly string[];
  readonly fields: readonly ParquetPlan[];
}

export type ParquetPlan =
  LeafPlan | StructPlan | (Levels & { readonly kind: "list"; readonly item: ParquetPlan });

interface Node {
  readonly element: SchemaElement;
  readonly children: readonly Node[];
  readonly index: number;
}

/** The file's columns, with every spelling of a list or a map reduced to a list. */
export function planOf(source: Source, schema: readonly SchemaElement[]): StructPlan {
  let next = 0;
  let leaves = 0;
  const node = (depth: number): Node => {
    if (depth > 2 * MAX_DEPTH)
      throw source.error(`nests more than ${MAX_DEPTH} levels deep, which is the limit`);
    const element = schema[next++];
    if (typeof element?.name !== "string") throw new Error("its schema is incomplete");
    const children: Node[] = [];
    while (children.length < (element.num_children ?? 0)) children.push(node(depth + 1));
    if (depth > 0 && children.length === 0 && !element.type) throw new Error("a column has no type");
    return { element, children, index: depth > 0 && children.length === 0 ? leaves++ : -1 };
  };
  const root = node(0);
  if (next < schema.length) throw new Error("its schema has columns that belong nowhere");
  return structOf(root, { repetition: 0, present: 0, definition: 0 });
}

export function leavesOfPlan(plan: ParquetPlan): LeafPlan[] {
  if (plan.kind === "leaf") return [plan];
  return plan.kind === "list" ? leavesOfPlan(plan.item) : plan.fields.flatMap(leavesOfPlan);
}

function inside({ repetition, definition }: Levels): Levels {
  return { repetition: repetition + 1, present: definition + 1, definition: definition + 1 };
}

function fieldOf(node: Node, levels: Levels): ParquetPlan {
  const { repetition_type: occurs } = node.element;
  if (occurs === "REPEATED") return { ...levels, kind: "list", item: valueOf(node, inside(levels)) };
  return valueOf(node, { ...levels, definition: levels.definition + (occurs === "OPTIONAL" ? 1 : 0) });
}

function valueOf(node: Node, levels: Levels): ParquetPlan {
  const { element, children, index } = node;
  if (children.length === 0) return { ...levels, kind: "leaf", element, index };
  const annotation = element.logical_type?.type ?? element.converted_type;
  const [repeated] = children;
  if (children.length > 1 || repeated.element.repetition_type !== "REPEATED") return structOf(node, levels);
  if (annotation === "MAP" || annotation === "MAP_KEY_VALUE") {
    const entry = valueOf(repeated, inside(levels));
    const isPair = entry.kind === "struct" && entry.names.length === 2;
    return { ...levels, kind: "list", item: isPair ? { ...entry, names: ["key", "value"] } : entry };
  }
  if (annotation !== "LIST") return structOf(node, levels);
  // Older writers left out the middle level, so that the repeated field is the item itself.
  const wraps =
    repeated.children.length === 1 &&
    repeated.children[0].element.repetition_type !== "REPEATED" &&
    !["array", `${element.name}_tuple`].includes(repeated.element.name);
  const item = wraps ? fieldOf(repeated.children[0], inside(levels)) : valueOf(repeated, inside(levels));
  return { ...levels, kind: "list", item };
}

function structOf({ children }: Node, levels: Levels): StructPlan {
  const names = children.map((child) => child.element.name);
  return { ...levels, kind: "struct", names, fields: children.map((child) => fieldOf(child, levels)) };
}
