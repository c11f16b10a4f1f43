import type { Data, GroupData } from "../storage/data.js";
import { exactIndex } from "../types/lookup.js";
import type { Path } from "../storage/tree.js";
import { columnNameOf, type Descriptor, type FieldType } from "./descriptor.js";
import { rulesOf } from "./zod-rules.js";

/** A column at any depth, with the type that a schema wants for it. */
export interface SchemaPlace {
  readonly type: FieldType;
  readonly data: Data;
  readonly path: Path;
  /** The group, list or frame column that holds it. */
  readonly parent?: SchemaPlace;
}

export function rootPlace(descriptor: Descriptor, data: GroupData): SchemaPlace {
  return { type: rowTypeOf(descriptor), data, path: [] };
}

/** The places inside this one, and then itself. Columns that are missing or of another kind are not entered. */
export function* placesOf(descriptor: Descriptor, place: SchemaPlace): Generator<SchemaPlace> {
  const { type, data, path } = place;
  if (type.kind === "list" && data.type === "list") {
    yield* placesOf(descriptor, { type: type.item, data: data.items, path, parent: place });
  } else if (type.kind === "frame" && data.type === "frame") {
    yield* placesOf(descriptor, { type: rowTypeOf(type), data: data.items, path, parent: place });
  } else if (type.kind === "group" && data.type === "group") {
    for (const field of descriptor.shapes[type.shape].fields) {
      const name = columnNameOf(field);
      const column: Data | undefined = data.columns[exactIndex(data.names, name)];
      if (column)
        yield* placesOf(descriptor, { type: field.type, data: column, path: [...path, name], parent: place });
    }
  }
  yield place;
}

/** The type of one row of a frame, or of a frame column's cell. */
export function rowTypeOf(frame: Descriptor | Extract<FieldType, { shape: number }>): FieldType {
  return rulesOf.get(frame)?.row ?? { kind: "group", shape: "shape" in frame ? frame.shape : 0 };
}

/** The row of the whole frame in which a place's `index`th value lies. */
export function outerRow({ parent }: SchemaPlace, index: number): number {
  if (!parent) return index;
  if (!("offsets" in parent.data)) return outerRow(parent, index);
  const { offsets } = parent.data;
  return outerRow(parent, offsets.findIndex((offset) => offset > index) - 1);
}
