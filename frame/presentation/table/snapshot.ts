import type { Data, FrameData, GroupData } from "../../storage/data.js";
import { isValid } from "../../storage/validity.js";
import { clip, needsExponent } from "./cell-text.js";
import { buildHeader, type HeaderLimits } from "./header.js";
import type { CellModel, ColumnModel, Header, RowModel, Rows, TableModel } from "./model.js";
import { preview, shortNumber, shortTimeText } from "./preview.js";
import type { View } from "./view.js";

export interface Limits extends HeaderLimits {
  readonly rows: number;
  /** The most rows kept from each frame cell. */
  readonly innerRows: number;
  readonly digits: number;
  /** The approximate limit on the rows' JSON, in characters. The row that exceeds it is left out. */
  readonly budget: number;
}

/** Reads the first rows of a view. Its cost depends on the limits, and not on the size of the frame. */
export function snapshot(view: View, limits: Limits): TableModel {
  const header = buildHeader(view.types ?? view.data, limits);
  const reader = new Reader(view, limits);
  const rows: RowModel[] = [];
  for (let i = 0; i < Math.min(limits.rows, view.data.length); i++) {
    const row = reader.row(header, view.data, i);
    if (reader.spent > limits.budget) break;
    rows.push(row);
  }
  const { clipped, nested } = reader;
  return {
    header,
    rows,
    total: view.data.length,
    size: view.size,
    unit: view.unit,
    clipped,
    nested,
    ...(view.partial && { partial: true }),
  };
}

class Reader {
  spent: number = 0;
  clipped: boolean = false;
  nested: boolean = false;

  constructor(
    private readonly view: View,
    private readonly limits: Limits,
  ) {}

  row(header: Header, group: GroupData, index: number): RowModel {
    this.spent += 2;
    return header.columns.map((column, i) => {
      const cell = this.cell(column, group.columns[i], index);
      this.spent += typeof cell === "object" ? 5 : String(cell).length + (typeof cell === "string" ? 5 : 1);
      return cell;
    });
  }

  private cell(column: ColumnModel, data: Data, index: number): CellModel {
    if (!isValid(data.validity, index)) return null;
    if (data.type === "group" && column.inner) return this.row(column.inner, data, index);
    if (data.type === "frame" && column.inner) return this.frame(column.inner, data, index);
    switch (data.type) {
      case "int":
        return data.values[index];
      case "float":
        return this.float(column, data.values[index]);
      case "string": {
        const text = data.dictionary.get(data.values[index]);
        this.clipped ||= text.length > this.limits.text;
        return clip(text, this.limits.text);
      }
      case "date":
      case "timestamp":
        return shortTimeText(data.type, data.values[index]);
      case "bigint":
      case "boolean":
      case "object":
      case "list":
      case "frame":
      case "group": {
        const text = preview(data, index, this.limits.text / 2, this.limits.digits);
        this.clipped ||= text.includes("…");
        return text;
      }
    }
  }

  private float(column: ColumnModel, value: number): CellModel {
    if (!Number.isFinite(value)) return String(value);
    const { digits } = this.limits;
    if ((column.decimals ?? 0) < digits && !needsExponent(value, digits)) {
      const exact = String(value).includes("e") ? undefined : String(value);
      const shortest = exact && exact.length <= 15 ? exact : shortNumber(value, digits);
      column.decimals = Math.max(column.decimals ?? 0, Math.min(digits, shortest.split(".")[1]?.length ?? 0));
    }
    return value;
  }

  private frame(header: Header, data: FrameData, index: number): Rows {
    const start = data.offsets[index];
    const total = data.offsets[index + 1] - start;
    const order = this.view.indirect?.column === data ? this.view.indirect.rows : undefined;
    const rows: RowModel[] = [];
    this.spent += 22;
    this.nested = true;
    for (let k = 0; k < Math.min(total, this.limits.innerRows) && this.spent <= this.limits.budget; k++) {
      rows.push(this.row(header, data.items, order ? order[start + k] : start + k));
    }
    return { rows, total };
  }
}
