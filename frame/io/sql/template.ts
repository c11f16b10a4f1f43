import { dataOf, isFrame } from "../../handles/frame.js";
import type { Task } from "../system/task.js";
import type { Inspect } from "./database.js";
import { fileArgument } from "./files.js";
import { nextFrameId, SCAN } from "./frame-scan.js";
import { lend, type LentFrame } from "./lend.js";
import { type Parameter, parameterOf } from "./parameters.js";

/** A query's text holds none of its values: only the names of parameters and the numbers of frames. */
export interface Query {
  readonly text: string;
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly frames: ReadonlyMap<number, LentFrame>;
  readonly renamed: ReadonlyMap<string, string>;
}

export async function queryOf(
  task: Task,
  pieces: readonly string[],
  values: readonly unknown[],
  inspect: Inspect,
): Promise<Query> {
  const parameters = new Map<string, Parameter>();
  const frames = new Map<number, LentFrame>();
  const renamed = new Map<string, string>();
  // One value gets one name, or DuckDB would not see that `select x + ${n}` and `group by x + ${n}` are the same.
  const written = new Map<unknown, string>();
  const write = (value: unknown, position: number): string => {
    if (isFrame(value)) {
      const id = nextFrameId();
      frames.set(id, lend(task, dataOf(value), renamed));
      return `${SCAN}(${id})`;
    }
    parameters.set(`value${position}`, parameterOf(value, position));
    return `$value${position}`;
  };
  let text = pieces[0];
  for (const [k, value] of values.entries()) {
    const after = (): string => pieces.slice(k + 1).join(" ? ");
    const file = await fileArgument(task, inspect, pieces[k], value, after);
    if (!file && !written.has(value)) written.set(value, write(value, k + 1));
    text += `${file ? file.sql(write(file.pattern, k + 1)) : written.get(value)} ${pieces[k + 1]}`;
  }
  return { text, parameters, frames, renamed };
}
