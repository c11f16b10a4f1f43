import { dataFromValues } from "../../engine/values/from-values.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { host } from "../../messages/host.js";
import type { GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { childrenOf, groupOf } from "../../storage/tree.js";
import { locateFile } from "../sources/locate.js";
import { filesMatching } from "../sources/patterns.js";
import type { Input, OneOrMoreInputs } from "../sources/source.js";

/** One of the inputs of a read, with its name for messages and for the option `source`. */
export interface NamedInput {
  readonly input: Input;
  readonly name: string;
}

/** The inputs in order, with each pattern replaced by its files. */
export function listInputs(verb: string, given: OneOrMoreInputs): { inputs: NamedInput[]; isMany: boolean } {
  const isList = Array.isArray(given);
  const entries = (isList ? given : [given]) as readonly Input[];
  if (entries.length === 0) throw new TypeframeError(verb, "the list of files is empty");
  const isInput = (entry: unknown): boolean =>
    typeof entry === "string" ||
    ArrayBuffer.isView(entry) ||
    [URL, Blob, ArrayBuffer].some((type) => entry instanceof type);
  const stray = isList ? entries.findIndex((entry) => !isInput(entry)) : -1;
  if (stray >= 0) {
    throw new TypeframeError(
      verb,
      `expected a path, a URL or bytes, but the list holds ${showValue(entries[stray])}`,
      {
        hint: "To make a frame of an array, use toDataFrame(...).",
      },
    );
  }
  const matches = entries.map((entry) => filesMatching(verb, entry));
  const inputs = entries.flatMap((entry, k): readonly Input[] => matches[k] ?? [entry]);
  return {
    inputs: inputs.map((input, k) => ({
      input,
      get name() {
        return nameOf(verb, input, k);
      },
    })),
    isMany: isList || matches[0] !== undefined,
  };
}

/** A URL loses its login and query, which may be secrets. */
function nameOf(verb: string, input: Input, position: number): string {
  if (typeof input !== "string" && !(input instanceof URL))
    return input instanceof File ? input.name : `input ${position + 1}`;
  const { path, label } = locateFile(verb, input);
  return path === undefined ? label : typeof input === "string" ? input : path;
}

/** Reads the inputs one after another. An error names its input, and a file that is blank is passed over. */
export async function readEach(
  inputs: readonly NamedInput[],
  read: (input: NamedInput) => Promise<GroupData>,
): Promise<GroupData[]> {
  const parts: GroupData[] = [];
  const blank: TypeframeError[] = [];
  for (const each of inputs) {
    try {
      parts.push(await read(each));
    } catch (error) {
      if (!(error instanceof TypeframeError)) throw error;
      if (!/ is empty: it has [^:]*$/.test(error.problem)) throw naming(each.name, error);
      blank.push(naming(each.name, error));
    }
  }
  if (parts.length === 0) throw blank[0];
  for (const { verb, problem } of blank) host.notify(`${verb}: ${problem}, so it adds no row.`);
  return parts;
}

function naming(name: string, error: TypeframeError): TypeframeError {
  const { verb, problem, hint, path, row, line, cause } = error;
  if (problem.includes(name)) return error;
  return new TypeframeError(verb, `in ${JSON.stringify(name)}, ${problem}`, { hint, path, row, line, cause });
}

/** The rows with a last column that holds their input's name. */
export function withSourceColumn(verb: string, data: GroupData, column: string, name: string): GroupData {
  if (data.names.includes(column)) {
    throw new TypeframeError(verb, `there is already a column ${JSON.stringify(column)}`, {
      hint: "Give the option source another name.",
    });
  }
  const names = take(dataFromValues(verb, [name]), allocate(Int32Array, data.length));
  return groupOf(verb, [...childrenOf(data), { name: column, data: names }], data.length);
}
