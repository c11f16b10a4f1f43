import { type Data, groupData, type GroupData, nestedLike, type ObjectData } from "../../storage/data.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Task } from "../system/task.js";
import { type Mark, type Marks, Place } from "./place.js";
import { toTaggedJson } from "./tagged-json.js";

/** The key of our marks in a file's metadata. */
export const MARKS_KEY: string = "typeframe:marks";

export interface Storable {
  /** Its `object` columns hold only nulls, or only byte arrays. */
  readonly data: GroupData;
  readonly marks: Marks;
}

/** Restates a frame in the types that Arrow, Parquet and DuckDB share, with marks to bring the rest back. */
export function storable(task: Task, frame: GroupData): Storable {
  const marks = new Map<string, Mark>();
  const restate = (place: Place, data: Data): Data => {
    switch (data.type) {
      case "group": {
        const columns = data.columns.map((column, i) => restate(place.child(data.names[i]), column));
        return groupData(data.names, columns, data.length, data.validity);
      }
      case "list":
      case "frame":
        return nestedLike(data, data.offsets, restate(place, data.items), data.validity);
      case "object": {
        if (isTypeless(data) || isBinary(data)) return data;
        const uniform =
          data.holds.length === 1 && data.holds[0] !== "unknown" && dataFromValues(task.verb, data.values);
        if (uniform && uniform.type !== "object") return restate(place, uniform);
        marks.set(JSON.stringify(place.path), "json");
        return toTaggedJson(place, data);
      }
      case "bigint":
        marks.set(JSON.stringify(place.path), "bigint");
        return data;
      case "int":
      case "float":
      case "boolean":
      case "string":
      case "date":
      case "timestamp":
        return data;
    }
  };
  return { data: restate(new Place(task), frame) as GroupData, marks };
}

function isBinary({ values }: ObjectData): boolean {
  return values.every((value) => value === null || value instanceof Uint8Array);
}

export function marksToText(marks: Marks): string {
  return JSON.stringify([...marks]);
}

/** Marks that cannot be read are no reason to refuse the data. */
export function marksFromText(text: string | undefined): Marks {
  try {
    return new Map(JSON.parse(text ?? "[]") as [string, Mark][]);
  } catch {
    return new Map();
  }
}
