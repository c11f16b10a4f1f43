import { requireFlag, requireName, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import type { DataFrame } from "../../handles/types.js";
import { convertToSchema } from "../../schemas/convert-to.js";
import { describeSchema } from "../../schemas/describe-schema.js";
import type { RowOf, ZodObjectLike } from "../../schemas/zod-types.js";
import type { Untyped } from "../../verbs/typing/shape.js";
import { chooseFormat, formatNamed } from "./choose-format.js";
import type { FormatName } from "./format.js";
import { declaredEncoding } from "../sources/charset.js";
import { withSource } from "../sources/open.js";
import { type OneOrMoreInputs, type Source, SOURCE_OPTIONS, type SourceOptions } from "../sources/source.js";
import { noticeUnusedFormat } from "../../engine/text/unused-format.js";
import { type ValueOptions, valueOptionsIn } from "../../engine/text/options.js";
import { concatData } from "../../engine/values/concat.js";
import type { GroupData } from "../../storage/data.js";
import { withAmounts } from "./amount-columns.js";
import { requireZone } from "../../time/find-zone.js";
import { withLocalMidnights } from "./local-midnights.js";
import { listInputs, type NamedInput, readEach, withSourceColumn } from "./many-files.js";
import { wantedColumns } from "./wanted.js";

export type RowSchema = ZodObjectLike;

/** The options that every reader takes. */
export interface CommonReadOptions<S extends RowSchema | undefined = undefined> extends SourceOptions {
  /** A zod object. It steers the parsing, types the result and checks every row. */
  readonly schema?: S;
  /** The name of an added column that holds each row's file. */
  readonly source?: string;
  /** Read amounts such as `"$1,200.50"`, `"(30)"` and `"12%"` as numbers: 1200.5, -30 and 0.12. */
  readonly amounts?: boolean;
}

/** What a reader gives: a frame of the schema's type, or an untyped one. */
export type ReadResult<S> = Promise<DataFrame<S extends RowSchema ? RowOf<S> : Untyped>>;

export function requireOptionsObject(verb: string, options: unknown): void {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return;
  throw new TypeframeError(verb, `the options must be an object, but are ${showValue(options)}`);
}

/** What every public reader does. Without a format's name, it picks one. */
export async function readAs<S extends RowSchema | undefined>(
  verb: string,
  name: FormatName | undefined,
  given: OneOrMoreInputs,
  options: CommonReadOptions<S>,
): ReadResult<S> {
  requireOptionsObject(verb, options);
  const asked = name === undefined ? undefined : formatNamed(verb, name);
  const descriptor = options.schema === undefined ? undefined : describeSchema(verb, options.schema);
  const column = options.source === undefined ? undefined : requireName(verb, options.source);
  const amounts = requireFlag(verb, "amounts", options.amounts, false);
  const values = valueOptionsIn(options as ValueOptions);
  const wanted = descriptor && wantedColumns(descriptor);
  const { inputs, isMany } = listInputs(verb, given);
  const batch = isMany ? { notices: new Set<string>() } : undefined;

  async function readSource(source: Source): Promise<GroupData> {
    source.task.batch = batch;
    const format = chooseFormat(source, asked);
    requireOptions(verb, options, [
      ...new Set([...format.readOptions, "schema", "source", "amounts", ...SOURCE_OPTIONS]),
    ]);
    const guesses =
      format.readOptions.includes("encoding") && (options as { encoding?: string }).encoding === undefined;
    const encoding = guesses ? await declaredEncoding(source) : undefined;
    const settled = encoding ? { ...options, encoding } : options;
    const data = await format.read(source, settled as never, wanted);
    return amounts && !wanted && !format.readOptions.includes("amounts")
      ? withAmounts(source.task, data)
      : data;
  }

  const fit = (data: GroupData): GroupData =>
    descriptor ? convertToSchema(verb, data, descriptor, values) : data;

  async function readOne(each: NamedInput): Promise<GroupData> {
    const data = await withSource(verb, each.input, options, readSource);
    // An empty page has no columns to check against a schema.
    if (isMany && data.length === 0 && data.names.length === 0) return data;
    if (column === undefined) return fit(data);
    const isInSchema = wanted?.some(({ name }) => name === column);
    return isInSchema
      ? fit(withSourceColumn(verb, data, column, each.name))
      : withSourceColumn(verb, fit(data), column, each.name);
  }

  const parts = isMany ? await readEach(inputs, readOne) : [await readOne(inputs[0])];
  const filled = parts.filter(({ length, names }) => length > 0 || names.length > 0);
  const { zone } = options as ValueOptions;
  const united = (): GroupData =>
    concatData(zone === undefined ? filled : withLocalMidnights(filled, requireZone(verb, zone)));
  const data = filled.length === 0 ? fit(parts[0]) : filled.length === 1 ? filled[0] : united();
  noticeUnusedFormat(verb, data, values);
  return wrapFrame(data) as Awaited<ReadResult<S>>;
}
