import { requireOptions } from "../../messages/arguments.js";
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
import { type Input, SOURCE_OPTIONS, type SourceOptions } from "../sources/source.js";
import { noticeUnusedFormat } from "../../engine/text/unused-format.js";
import { type ValueOptions, valueOptionsIn } from "../../engine/text/options.js";
import { wantedColumns } from "./wanted.js";

export type RowSchema = ZodObjectLike;

/** The options that every reader takes. */
export interface CommonReadOptions<S extends RowSchema | undefined = undefined> extends SourceOptions {
  /** A zod object. It steers the parsing, types the result and checks every row. */
  readonly schema?: S;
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
  input: Input,
  options: CommonReadOptions<S>,
): ReadResult<S> {
  requireOptionsObject(verb, options);
  const asked = name === undefined ? undefined : formatNamed(verb, name);
  const descriptor = options.schema === undefined ? undefined : describeSchema(verb, options.schema);
  const data = await withSource(verb, input, options, async (source) => {
    const format = chooseFormat(source, asked);
    requireOptions(verb, options, [...format.readOptions, "schema", ...SOURCE_OPTIONS]);
    const guesses =
      format.readOptions.includes("encoding") && (options as { encoding?: string }).encoding === undefined;
    const encoding = guesses ? await declaredEncoding(source) : undefined;
    const settled = encoding ? { ...options, encoding } : options;
    return format.read(source, settled as never, descriptor && wantedColumns(descriptor));
  });
  const values = valueOptionsIn(options as ValueOptions);
  const fitted = descriptor ? convertToSchema(verb, data, descriptor, values) : data;
  noticeUnusedFormat(verb, fitted, values);
  return wrapFrame(fitted) as Awaited<ReadResult<S>>;
}
