import { requireOptions } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { formatByExtension, formatNamed } from "./choose-format.js";
import { allFormats, type FormatName } from "./format.js";
import { requireOptionsObject } from "./read-as.js";
import { writePieces } from "../system/replace-file.js";
import { locateFile } from "../sources/locate.js";
import { Task } from "../system/task.js";

/** What every public writer does. Without a format's name, it goes by the extension. A path that ends in `.gz` is gzipped. */
export async function writeAs(
  verb: string,
  name: FormatName | undefined,
  frame: AnyFrame,
  place: string | URL,
  options: object,
): Promise<void> {
  requireOptionsObject(verb, options);
  const { path, label, extension, gzip } = locateFile(verb, place);
  if (path === undefined) throw new TypeframeError(verb, `cannot write to ${label}: it is not a local path`);
  const format = name === undefined ? formatByExtension(extension) : formatNamed(verb, name);
  if (!format) {
    const known = allFormats().flatMap((each) => each.extensions);
    throw new TypeframeError(verb, `the name ${label} does not tell which format to write`, {
      hint: `End it in one of ${known.join(" ")}, or use a method such as writeCsv.`,
    });
  }
  requireOptions(verb, options, format.writeOptions);
  const task = new Task(verb, label);
  await writePieces(task, path, format.write(dataOf(frame), options as never, { task, extension }), gzip);
}
