import { dataOf, isFrame } from "../../handles/frame.js";
import type { Task } from "../task.js";
import { SCAN } from "./frame-scan.js";
import { lend, type LentFrame } from "./lend.js";
import { type Parameter, parameterOf } from "./parameters.js";

/** A query's text holds none of its values: only the names of parameters and the numbers of frames. */
export interface Query {
  readonly text: string;
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly frames: ReadonlyMap<number, LentFrame>;
  readonly renamed: ReadonlyMap<string, string>;
}

const READERS: readonly (readonly [RegExp, string])[] = [
  [/\.(parquet|pq)$/i, "read_parquet"],
  [/\.[ct]sv(\.gz|\.zst)?$/i, "read_csv"],
  [/\.(json|jsonl|ndjson)(\.gz|\.zst)?$/i, "read_json"],
];

let nextFrame = 1;

export function queryOf(task: Task, pieces: readonly string[], values: readonly unknown[]): Query {
  const parameters = new Map<string, Parameter>();
  const frames = new Map<number, LentFrame>();
  const renamed = new Map<string, string>();
  // One value gets one name, or DuckDB would not see that `select x + ${n}` and `group by x + ${n}` are the same.
  const written = new Map<unknown, string>();
  const write = (value: unknown, position: number): string => {
    if (isFrame(value)) {
      frames.set(nextFrame, lend(task, dataOf(value), renamed));
      return `${SCAN}(${nextFrame++})`;
    }
    parameters.set(`value${position}`, parameterOf(value, position));
    return `$value${position}`;
  };
  let text = pieces[0];
  values.forEach((value, k) => {
    if (!written.has(value)) written.set(value, write(value, k + 1));
    const reader = fileReader(pieces[k], value);
    text += `${reader ? `${reader}(${written.get(value)})` : written.get(value)} ${pieces[k + 1]}`;
  });
  return { text, parameters, frames, renamed };
}

/** SQL takes no parameter as a table, so a file's name after `from` or `join` goes to the function that reads it. */
function fileReader(before: string, value: unknown): string | undefined {
  if (typeof value !== "string" || !/(?<!\bdistinct\s+)\b(from|join)\s+$/i.test(before)) return undefined;
  return READERS.find(([ending]) => ending.test(value))?.[1];
}
