import {
  type DuckDBConnection,
  type DuckDBDataChunk,
  type DuckDBType,
  ResultReturnType,
  StatementType,
} from "@duckdb/node-api";
import duckdb from "@duckdb/node-bindings";
import { connect } from "../../../io/sql/database.js";
import { columnOf } from "../../../io/sql/vector-out.js";
import { TypeframeError } from "../../../messages/error.js";
import type { GroupData } from "../../../storage/data.js";
import { conformBatch, parseMixed, placeOfColumn, QueryTask } from "../conform.js";
import type { Query, RunOptions } from "../engine.js";
import { quoteName } from "../quoting.js";

const WATCH_MS = 100;
const BATCH_ROWS = 2 ** 17;

/** One connection to the embedded DuckDB, for one piece of work that shows its progress and can be interrupted. */
export class Session {
  readonly #watch: NodeJS.Timeout;
  /** No progress is shown while the work is elsewhere, as when the user's loop has a batch. */
  quiet: boolean = false;

  private constructor(
    readonly task: QueryTask,
    readonly connection: DuckDBConnection,
  ) {
    // An interrupt that comes between two statements is forgotten, so it is sent until the work ends.
    this.#watch = setInterval(() => {
      if (task.signal?.aborted) connection.interrupt();
      else if (!this.quiet) task.step(Math.max(0, connection.progress.percentage), 100).catch(() => {});
    }, WATCH_MS).unref();
  }

  /** `database` is the attached file in which names are looked up. */
  static async open({ verb, signal }: RunOptions, database?: string): Promise<Session> {
    const task = new QueryTask(verb, "the query", false, signal);
    task.throwIfInterrupted();
    const connection = await connect();
    if (database) await connection.run(`USE ${quoteName(database)}`);
    return new Session(task, connection);
  }

  /** Runs `work`, and then ends the session. */
  async use<R>(work: (session: Session) => Promise<R>): Promise<R> {
    try {
      return await work(this);
    } catch (cause) {
      throw this.explain(cause);
    } finally {
      this.end();
    }
  }

  /** The result of a small statement of our own, as text. */
  async ask(sql: string): Promise<(string | null)[][]> {
    this.task.throwIfInterrupted();
    const rows = (await this.connection.runAndReadAll(sql)).getRows();
    return rows.map((row) => row.map((cell) => (cell === null ? null : String(cell))));
  }

  /** The names and types of a SELECT's columns. It is planned, and not run. */
  async columnsOf(sql: string): Promise<[string, DuckDBType][]> {
    const statement = await this.connection.prepare(sql);
    if (statement.statementType !== StatementType.SELECT)
      throw new TypeframeError(this.task.verb, "the query is not a SELECT");
    return Array.from({ length: statement.columnCount }, (_, k) => [
      statement.columnName(k),
      statement.columnType(k),
    ]);
  }

  async *batches({ sql, columns }: Query): AsyncGenerator<GroupData> {
    const result = await this.connection.stream(sql);
    for (let done = false; !done;) {
      const chunks: DuckDBDataChunk[] = [];
      let length = 0;
      while (length < BATCH_ROWS && !done) {
        const chunk = await result.fetchChunk();
        this.task.throwIfInterrupted();
        done = !chunk?.rowCount;
        if (done && result.returnType === ResultReturnType.INVALID) await this.#failAgain(sql);
        if (!done) length += chunks[chunks.push(chunk!) - 1].rowCount;
      }
      if (length === 0) return;
      const decoded = columns.map((column, k) => {
        const vectors = chunks.map(({ chunk, rowCount }) => ({
          vector: duckdb.data_chunk_get_vector(chunk, k),
          length: rowCount,
        }));
        return parseMixed(
          columnOf(placeOfColumn(this.task, column), result.columnType(k), vectors, new Map()),
          column,
        );
      });
      // Using the chunks here keeps the collector from freeing their memory while it is read.
      chunks.forEach((chunk) => chunk.reset());
      this.quiet = true;
      yield conformBatch(this.task, decoded, length, columns);
      this.quiet = false;
    }
  }

  /** A stream that fails ends as if it were complete, and DuckDB's Node client has no way to ask it why. */
  async #failAgain(sql: string): Promise<never> {
    await this.ask(`EXPLAIN ANALYZE ${sql}`);
    throw new TypeframeError(this.task.verb, "DuckDB stopped before the end of the result", {
      hint: "It may have run out of memory or disk space. Try again.",
    });
  }

  explain(cause: unknown): unknown {
    this.task.throwIfInterrupted();
    if (cause instanceof TypeframeError) return cause;
    const problem = (cause as Error).message.replace(
      /^(Failed to \w+ statements?: )?(Invalid Input Error: )?/,
      "",
    );
    if (/^(CSV Error|The CSV Parser)/.test(problem)) {
      const [fault, file] = [
        problem.split(/\s*Possible (?:fix|Solution)/i)[0],
        /file = (.*)/.exec(problem)?.[1],
      ];
      return new TypeframeError(this.task.verb, `${fault}${file ? `\nFile: ${file}` : ""}`, {
        hint: "A scanned file must have the same number of cells in each row and one kind of line end, in UTF-8. For a messy one, use (await read(path)).lazy().",
      });
    }
    if (!problem.startsWith("Out of Memory")) return new TypeframeError(this.task.verb, problem, { cause });
    return new TypeframeError(this.task.verb, problem.split("\n")[0], {
      hint: 'Raise the limit, as in scan(path, { memoryLimit: "8GB" }), or select fewer columns.',
      cause,
    });
  }

  end(): void {
    clearInterval(this.#watch);
    this.connection.closeSync();
    this.task.end();
  }
}
