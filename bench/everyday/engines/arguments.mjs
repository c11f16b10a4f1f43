import { join } from "node:path";

/** A task's tables, with the paths of the file that it reads and of the file for its answer. */
export function argumentsOf({ folder, ...tables }, task, { details, answers }) {
  const { input, output = "parquet" } = details[task];
  return { ...tables, input: input && join(folder, input), output: join(answers, `${task}.${output}`) };
}
