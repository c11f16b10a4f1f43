import { type Data, frameData, groupData, type GroupData, listData } from "../storage/data.js";
import { dataFromValues } from "../engine/values/from-values.js";
import { exactIndex } from "../types/lookup.js";
import { isTypeless, nullData } from "../storage/object-data.js";
import { childrenOf, groupOf, type NamedData } from "../storage/tree.js";
import type { SchemaConversion } from "./convert-to.js";
import { convertScalars, parsedJson } from "./convert-values.js";
import { columnNameOf, type Field } from "./descriptor.js";
import { nullRows } from "./faults.js";
import { noRows, nullsOfType, withCellsAt } from "./fill.js";
import { runParser } from "./run-parser.js";
import { type SchemaPlace, rowTypeOf } from "./walk.js";
import { rulesOf } from "./zod-rules.js";

/** A place's data in the place's type. Data that cannot be, such as a number for a group, stays for the caller to report. */
export function convertPlace(job: SchemaConversion, place: SchemaPlace): Data {
  const { parser, nullIsUndefined } = (!job.isParsed && rulesOf.get(place.type)) || {};
  if (parser) return reshape({ ...job, isParsed: true }, { ...place, data: runParser(job, place, parser) });
  const data = reshape(job, place);
  return nullIsUndefined ? withDefaults(job, { ...place, data }) : data;
}

function withDefaults(job: SchemaConversion, place: SchemaPlace): Data {
  const makeDefault = rulesOf.get(place.type)?.makeDefault;
  const rows = makeDefault ? nullRows(place, Infinity) : [];
  if (!makeDefault || rows.length === 0) return place.data;
  const data = dataFromValues(job.verb, rows.map(makeDefault));
  return withCellsAt(
    place.data,
    rows,
    reshape({ ...job, isParsed: true }, { ...place, data, parent: undefined }),
  );
}

function reshape(job: SchemaConversion, place: SchemaPlace): Data {
  const { type, path } = place;
  if (isTypeless(place.data)) return nullsOfType(job.descriptor, type, place.data.length);
  if (!("shape" in type) && type.kind !== "list") return convertScalars(job, place);
  const data = parsedJson(job.verb, place.data);
  const parent = { ...place, data };
  if (type.kind === "group")
    return data.type === "group" ? convertGroup(job, parent, data, type.shape) : data;
  if (!("items" in data)) return data;
  const { offsets, items, validity } = data;
  if (type.kind === "list")
    return listData(offsets, convertPlace(job, { type: type.item, data: items, path, parent }), validity);
  if (items.length === 0 && data.type === "list")
    return frameData(offsets, noRows(job.descriptor, type.shape), validity);
  if (items.type !== "group" || items.nullCount > 0) return data;
  return frameData(
    offsets,
    convertPlace(job, { type: rowTypeOf(type), data: items, path, parent }) as GroupData,
    validity,
  );
}

function convertGroup(
  job: SchemaConversion,
  parent: SchemaPlace,
  group: GroupData,
  shape: number,
): GroupData {
  const { fields } = job.descriptor.shapes[shape];
  // A column may go by its property's name, as it does in a default and in what zod has parsed.
  const sourceOf = (field: Field): string =>
    exactIndex(group.names, columnNameOf(field)) >= 0 ? columnNameOf(field) : field.property;
  const columns = fields.flatMap((field): NamedData[] => {
    const name = columnNameOf(field);
    const found: Data | undefined = group.columns[exactIndex(group.names, sourceOf(field))];
    const place = {
      type: field.type,
      data: found ?? nullData(group.length),
      path: [...parent.path, name],
      parent,
    };
    const data = found ? convertPlace(job, place) : fillIn(job, place, field);
    const properties = group.names.properties?.[exactIndex(group.names, name)];
    return data ? [{ name, properties, data }] : [];
  });
  const used = new Set(fields.map(sourceOf));
  const keeps = job.options.extra ? job.options.extra === "keep" : rulesOf.get(parent.type)?.keepsExtra;
  if (keeps) columns.push(...childrenOf(group).filter(({ name }) => !used.has(name)));
  const made = groupOf(job.verb, columns, group.length);
  return groupData(made.names, made.columns, group.length, group.validity);
}

/** The column for a field that has none, if the schema says what it should hold. */
function fillIn(job: SchemaConversion, place: SchemaPlace, { optional }: Field): Data | undefined {
  const { makeDefault, parser } = rulesOf.get(place.type) ?? {};
  const nulls = nullsOfType(job.descriptor, place.type, place.data.length);
  if (makeDefault) return withDefaults(job, { ...place, data: nulls });
  if (place.type.nullable || (!optional && nullRows(place, 1).length === 0)) return nulls;
  // Only running a parser, such as `catch`, tells whether it gives a value for a missing one.
  const faults: SchemaConversion["faults"] = [];
  const parsed = parser && convertPlace({ ...job, faults }, place);
  return faults.length === 0 ? parsed : undefined;
}
