import { isColumn, locate } from "../../frame/handles/column.js";
import type { Data, GroupData } from "../../frame/storage/data.js";
import { dataOf, isFrame } from "../../frame/handles/frame.js";
import { rowOrigin } from "../../frame/handles/row-origin.js";
import { typeSchemaOf } from "../../frame/storage/schema-of.js";
import { groupedOf, isGroupBy } from "../../frame/verbs/grouping/handle.js";
import type { GeneratedModule } from "./generated-module.js";
import type { Interfaces, Known } from "./interfaces.js";
import { typeWord } from "./interfaces.js";
import { isLazyFrame, lazyColumnsOf, lazyGroups } from "../../frame/lazy/handle.js";
import { schemaOfFields } from "../../frame/lazy/plan/fields.js";
import { schemaOnly } from "../../frame/storage/schema-only.js";

/** A value that has a schema, and the storage that tells it. */
export type Tabular = {
  /** Set if the rows are in an engine, so that the storage holds only a schema. */
  readonly isLazy?: true;
} & (
  | { readonly kind: "frame" | "row"; readonly data: GroupData }
  | { readonly kind: "groupBy"; readonly data: GroupData; readonly keys: GroupData }
  | { readonly kind: "column"; readonly data: Data }
);

export function tabularOf(value: unknown): Tabular | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isFrame(value)) return { kind: "frame", data: dataOf(value) };
  if (isLazyFrame(value)) return { kind: "frame", data: schemaOnly(lazyColumnsOf(value)), isLazy: true };
  if (lazyGroups.is(value)) {
    const { plan, keys } = lazyGroups.stateOf(value);
    return {
      kind: "groupBy",
      data: schemaOnly(schemaOfFields(plan.fields)),
      keys: schemaOnly(schemaOfFields(keys)),
      isLazy: true,
    };
  }
  if (isColumn(value)) return { kind: "column", data: locate(value).data };
  if (isGroupBy(value)) return { kind: "groupBy", data: groupedOf(value).data, keys: groupedOf(value).keys };
  const origin = rowOrigin(value);
  return origin && { kind: "row", data: origin.data };
}

/** The type of a variable that holds such a value, in generated text. */
export function variableType(
  interfaces: Interfaces,
  module: GeneratedModule,
  name: string,
  value: Tabular,
  known?: Known,
): string {
  const stem = typeWord(name).replace(/^\d/, "Data$&");
  if (value.kind === "column") {
    return `DataColumn<${interfaces.cellType(module, value.data, typeSchemaOf(value.data), stem, known)}>`;
  }
  const row = interfaces.rowType(module, value.data, stem, known);
  if (value.kind !== "groupBy")
    return value.kind === "row" ? row : `${value.isLazy ? "LazyFrame" : "DataFrame"}<${row}>`;
  return `${value.isLazy ? "LazyGroupBy" : "GroupBy"}<${interfaces.rowType(module, value.keys, `${stem}Keys`, known)}, ${row}>`;
}
