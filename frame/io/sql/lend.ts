import * as duck from "@duckdb/node-api";
import type { Data, GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { isTypeless } from "../../storage/object-data.js";
import { Place } from "../stored/place.js";
import { storable } from "../stored/storable.js";
import type { Task } from "../system/task.js";
import { usableNames } from "./usable-names.js";

/** A frame as DuckDB sees it for one query. */
export interface LentFrame {
  readonly place: Place;
  readonly data: GroupData;
  readonly type: duck.DuckDBStructType;
}

const FLAT_TYPES = {
  int: duck.INTEGER,
  float: duck.DOUBLE,
  bigint: duck.BIGINT,
  boolean: duck.BOOLEAN,
  string: duck.VARCHAR,
  date: duck.DATE,
  timestamp: duck.TIMESTAMP,
};

/** `renamed` collects the names that DuckDB was given in place of a column's own. */
export function lend(task: Task, frame: GroupData, renamed: Map<string, string>): LentFrame {
  if (frame.names.length === 0)
    throw new TypeframeError(task.verb, "cannot query a frame that has no columns");
  const { data, marks } = storable(task, frame);
  const typeOf = (place: Place, column: Data): duck.DuckDBType => {
    switch (column.type) {
      case "group":
        if (column.names.length === 0)
          throw place.error("is a group or frame with no columns, which SQL cannot hold", "Remove it first.");
        return new duck.DuckDBStructType(
          usableNames(column.names, renamed),
          column.columns.map((child, k) => typeOf(place.child(column.names[k]), child)),
        );
      case "list":
      case "frame":
        return duck.LIST(typeOf(place, column.items));
      case "object":
        return isTypeless(column) ? duck.SQLNULL : duck.BLOB;
      default:
        return place.mark === "json" ? duck.DuckDBVarCharType.create("JSON") : FLAT_TYPES[column.type];
    }
  };
  const place = new Place(task, {}, marks);
  return { place, data, type: typeOf(place, data) as duck.DuckDBStructType };
}
