import { type DuckDBConnection, type DuckDBMaterializedResult, StatementType } from "@duckdb/node-api";
import type { GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { Place } from "../stored/place.js";
import { Task } from "../system/task.js";
import { connect, inspector } from "./database.js";
import { lentFrames } from "./frame-scan.js";
import { type Query, queryOf } from "./template.js";
import { noticeTimeZone } from "./time-zone.js";
import { frameOf } from "./vector-out.js";

const WATCH_MS = 100;
const NO_DOWNLOADS =
  "typeframe downloads no extension of DuckDB. Use read(...) for a URL, Arrow or Excel, and query the frame.";

export async function runQuery(pieces: readonly string[], values: readonly unknown[]): Promise<GroupData> {
  const task = new Task("sql", "the query");
  const connection = await connect();
  // An interrupt that comes between two statements is forgotten, so it is sent until the work ends.
  const watch = setInterval(() => {
    if (task.signal?.aborted) return connection.interrupt();
    task.step(Math.max(0, connection.progress.percentage), 100).catch(() => {});
  }, WATCH_MS).unref();
  let query: Query | undefined;
  try {
    query = await queryOf(task, pieces, values, inspector(connection));
    for (const [id, frame] of query.frames) lentFrames.set(id, frame);
    await noticeTimeZone(task, inspector(connection), query);
    const marks = new Map([...query.frames.values()].flatMap((frame) => [...frame.place.marks]));
    return await frameOf(new Place(task, {}, marks), await execute(task, connection, query), query.renamed);
  } catch (cause) {
    task.throwIfInterrupted();
    throw cause instanceof TypeframeError ? cause : explain(cause as Error);
  } finally {
    clearInterval(watch);
    for (const id of query?.frames.keys() ?? []) lentFrames.delete(id);
    connection.closeSync();
    task.end();
  }
}

/** Runs each statement, and gives the result of the last. */
async function execute(
  task: Task,
  connection: DuckDBConnection,
  { text, parameters }: Query,
): Promise<DuckDBMaterializedResult> {
  if (!/[^\s;]/.test(text)) throw new TypeframeError("sql", "the query is empty");
  const statements = await connection.extractStatements(text);
  const unused = new Set(parameters.keys());
  for (let k = 0; ; k++) {
    const statement = await statements.prepare(k);
    const kind = statement.statementType;
    if (kind === StatementType.LOAD || kind === StatementType.UPDATE_EXTENSIONS) {
      throw new TypeframeError("sql", "extensions cannot be installed or loaded", { hint: NO_DOWNLOADS });
    }
    for (let index = 1; index <= statement.parameterCount; index++) {
      const name = statement.parameterName(index);
      const parameter = parameters.get(name);
      if (!parameter)
        throw new TypeframeError("sql", `the parameter $${name} has no value`, {
          hint: "Write ${value} in its place.",
        });
      statement.bindValue(index, ...parameter);
      unused.delete(name);
    }
    const last = k === statements.count - 1;
    if (last && unused.size > 0) {
      throw new TypeframeError(
        "sql",
        `${[...unused][0].replace("value", "value ")} of the query stands inside quotes or a comment`,
        {
          hint: "Values are bound, not pasted. Write name = ${x} without quotes, and like '%' || ${x} to join text.",
        },
      );
    }
    task.throwIfInterrupted();
    const result = await statement.run();
    if (last) return result;
  }
}

function explain(cause: Error): TypeframeError {
  const problem = cause.message.replace(/^Failed to \w+ statements?: /, "");
  if (/\bextension\b/i.test(problem) && /\b(install|load)/i.test(problem)) {
    return new TypeframeError("sql", problem.split("\n")[0], { hint: NO_DOWNLOADS, cause });
  }
  const misplaced = /syntax error at or near "\$/.test(problem);
  const hint =
    "A value is bound, so it cannot be a name or a piece of SQL. For a column use columns(${[name]}), and for a file read_csv(${path}).";
  return new TypeframeError("sql", problem, { cause, hint: misplaced ? hint : undefined });
}
