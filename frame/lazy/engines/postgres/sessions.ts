import { Task } from "../../../io/system/task.js";
import { TypeframeError } from "../../../messages/error.js";
import type { Server } from "../server.js";
import { type Answer, Connection } from "./connection.js";

/** How the name of every uploaded table starts. */
export const UPLOAD: string = "pg_temp.typeframe_upload_";

const FETCH_ROWS = 2 ** 15;
const MAX_IDLE = 4;

/**
 * Each query gets a connection to itself, so queries can overlap and one can be cancelled alone. But uploads are
 * temporary tables, which only their own session sees: queries on them take turns on one `home` connection.
 */
export class Sessions {
  readonly #server: Server;
  readonly #idle: Connection[] = [];
  #home: Connection | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #cursors: number = 0;
  #closed: boolean = false;

  constructor(server: Server) {
    this.#server = server;
  }

  async ask(task: Task, sql: string, values?: readonly unknown[] | "script"): Promise<Answer> {
    if (sql.includes(UPLOAD)) return this.#askHome(task, sql, values);
    const connection = await this.#take(task);
    return connection.ask(task, sql, values).finally(() => this.#giveBack(connection, task));
  }

  async *stream(task: Task, sql: string): AsyncGenerator<Answer> {
    if (sql.includes(UPLOAD)) return yield* this.#streamHome(task, sql);
    const connection = await this.#take(task);
    try {
      yield* connection.stream(task, sql);
    } finally {
      await this.#giveBack(connection, task);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#turn;
    await Promise.all([...this.#idle.splice(0), this.#home].map((connection) => connection?.close()));
  }

  /** The server holds the result in a cursor, so that the body of a `for await` can use the connection too. */
  async *#streamHome(task: Task, sql: string): AsyncGenerator<Answer> {
    const cursor = `typeframe_${++this.#cursors}`;
    await this.#askHome(task, `DECLARE ${cursor} NO SCROLL CURSOR WITH HOLD FOR ${sql}`);
    try {
      for (let more = true; more;) {
        const answer = await this.#askHome(task, `FETCH ${FETCH_ROWS} FROM ${cursor}`);
        more = answer.rows.length === FETCH_ROWS;
        yield answer;
      }
    } finally {
      await this.tidy(`CLOSE ${cursor}`);
    }
  }

  /** Cleans up on the home connection, also after an interrupt. If that fails, the end of the session does it. */
  async tidy(sql: string): Promise<void> {
    if (!this.#closed) await this.#askHome(new Task("close", "the query", true), sql).catch(() => {});
  }

  #askHome(task: Task, sql: string, values?: readonly unknown[] | "script"): Promise<Answer> {
    const answer = this.#turn.then(async () => {
      if (this.#home?.usable === false) {
        this.#home = undefined;
        if (!sql.startsWith("CREATE TEMP")) throw lostUploads(task.verb);
      }
      return (this.#home ??= await this.#take(task)).ask(task, sql, values).catch((error: TypeframeError) => {
        throw /pg_temp/.test(error.problem) && /does not exist/.test(error.problem)
          ? lostUploads(task.verb)
          : error;
      });
    });
    this.#turn = answer.catch(() => {});
    return answer;
  }

  async #take(task: Task): Promise<Connection> {
    for (let connection; (connection = this.#idle.pop());) if (connection.usable) return connection;
    return Connection.open(this.#server, task);
  }

  async #giveBack(connection: Connection, task: Task): Promise<void> {
    if (this.#closed || task.signal?.aborted || this.#idle.length >= MAX_IDLE) await connection.close();
    else this.#idle.push(connection);
  }
}

function lostUploads(verb: string): TypeframeError {
  return new TypeframeError(verb, "the connection to PostgreSQL was lost, and the uploaded frames with it", {
    hint: "Upload them again.",
  });
}
