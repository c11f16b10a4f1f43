import { cellReader } from "../../engine/values/cells.js";
import type { Place } from "../../io/stored/place.js";
import { requireWellFormed } from "../../io/stored/texts.js";
import { TypeframeError } from "../../messages/error.js";
import type { Data, GroupData } from "../../storage/data.js";
import { isValid } from "../../storage/validity.js";
import { numberText, timestampText } from "./literals.js";

type Cell = string | null | Cell[];

/** A cell as text that SQL casts to the column's type. Groups and lists are arrays, and bytes are hexadecimal. */
function textReader(place: Place, data: Data): (row: number) => Cell {
  const present = presentReader(place, data);
  return (row) => (isValid(data.validity, row) ? present(row) : null);
}

function presentReader(place: Place, data: Data): (row: number) => Cell {
  switch (data.type) {
    case "group": {
      const members = data.columns.map((column, k) => textReader(place.child(data.names[k]), column));
      return (row) => members.map((member) => member(row));
    }
    case "list":
    case "frame": {
      const [item, { offsets }] = [textReader(place, data.items), data];
      return (row) =>
        Array.from({ length: offsets[row + 1] - offsets[row] }, (_, i) => item(offsets[row] + i));
    }
    case "object":
      return (row) => {
        const value = data.values[row];
        if (value instanceof Uint8Array && place.path.length === 1) return Buffer.from(value).toString("hex");
        throw place.error(
          "holds mixed or foreign values, which the database has no type for",
          "Convert it to one type, or remove it.",
        );
      };
    case "string":
      return (row) => requireWellFormed(place, data.dictionary.get(data.values[row]));
    case "date":
    case "timestamp": {
      const date = cellReader(data);
      return (row) => timestampText(date(row) as Date).replace(data.type === "date" ? / .*/ : "", "");
    }
    case "boolean":
      return (row) => String(data.values[row] === 1);
    case "bigint":
      return (row) => String(data.values[row]);
    case "int":
    case "float":
      return (row) => numberText(data.values[row]);
  }
}

/** The rows as JSON arrays of arrays, each of about `size` characters, with the number of rows up to its end. */
export function* jsonChunks(
  place: Place,
  data: GroupData,
  size: number,
): Generator<[json: string, done: number]> {
  if (data.names.length === 0)
    throw new TypeframeError(place.verb, "cannot send a frame that has no columns");
  const cells = presentReader(place, data);
  let rows: string[] = [];
  for (let row = 0, length = 0; row < data.length; row++) {
    length += rows[rows.push(JSON.stringify(cells(row))) - 1].length;
    if (length < size && row < data.length - 1) continue;
    yield [`[${rows.join(",")}]`, row + 1];
    [rows, length] = [[], 0];
  }
}
