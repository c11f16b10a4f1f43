import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import { type Backend, cancelQuery } from "../../../io/sql/postgres-cancel.js";
import type { Texts } from "../../../io/sql/postgres-times.js";
import type { Task } from "../../../io/system/task.js";
import { TypeframeError } from "../../../messages/error.js";
import { networkError, type Server } from "../server.js";

export interface PostgresField {
  readonly name: string;
  readonly dataTypeID: number;
  readonly dataTypeModifier: number;
}

export interface Answer {
  readonly fields: readonly PostgresField[];
  readonly rows: Texts[];
}

interface Client extends EventEmitter, Backend {
  readonly connection: { readonly stream: Socket };
  connect(): Promise<void>;
  query(query: EventEmitter): void;
  end(): Promise<void>;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the package has no declarations
const pg = require("pg") as {
  Client: new (config: object) => Client;
  Query: new (config: object) => EventEmitter;
};

const WATCH_MS = 100;
const BATCH_ROWS = 2 ** 15;
const BATCH_BYTES = 2 ** 24;
/** The formats that the readers of text and the SQL printer rely on, whatever the server's defaults are. */
const SETTINGS = `SET TimeZone = 'UTC'; SET DateStyle = ISO; SET IntervalStyle = postgres; SET bytea_output = hex;
  SET extra_float_digits = 3; SET standard_conforming_strings = on; SET client_encoding = UTF8`;

/** One session on the server. It runs one statement at a time, and keeps no program from ending while it is idle. */
export class Connection {
  usable: boolean = true;
  readonly #server: Server;
  readonly #client: Client;

  private constructor(server: Server, client: Client) {
    this.#server = server;
    this.#client = client.on("error", () => (this.usable = false));
  }

  static async open(server: Server, task: Task): Promise<Connection> {
    const { password, tls, timeout } = server;
    // What the address says replaces pg's other settings.
    const url = new URL(server.url);
    if (password !== undefined) url.searchParams.set("password", password);
    if (tls !== undefined)
      for (const name of ["ssl", "sslmode", "sslrootcert"]) url.searchParams.delete(name);
    let connection: Connection | undefined;
    try {
      const ssl = typeof tls === "object" ? { ca: Buffer.from(tls.ca) } : tls;
      const client = new pg.Client({
        connectionString: url.href,
        ssl,
        connectionTimeoutMillis: timeout,
        keepAlive: true,
        keepAliveInitialDelayMillis: timeout,
        fallback_application_name: "typeframe",
      });
      const opened = (connection = new Connection(server, client));
      let connected = false;
      await task.guard(
        () => client.connect().then(() => (connected = true)),
        () => connected || opened.#destroy(),
      );
    } catch (cause) {
      if (connection) connection.#destroy();
      task.throwIfInterrupted();
      const { message, severity, code } = cause as Error & { severity?: string; code?: string };
      const lacksPassword = /password must be a/.test(message);
      if (!severity && !lacksPassword) throw networkError(task.verb, server, "cannot connect to", cause);
      throw new TypeframeError(
        task.verb,
        `${server.label} refused the login: ${lacksPassword ? "it needs a password" : message}`,
        {
          hint:
            lacksPassword || code === "28P01"
              ? "Check the user, and pass the password as { password } or in PGPASSWORD."
              : undefined,
        },
      );
    }
    await connection.ask(task, SETTINGS, "script");
    return connection;
  }

  /** The whole answer to a statement. Only a `"script"` may have several, which are then one transaction. */
  async ask(task: Task, text: string, values: readonly unknown[] | "script" = []): Promise<Answer> {
    const parts: Answer[] = [];
    for await (const part of this.stream(task, text, values)) parts.push(part);
    return { fields: parts.at(-1)!.fields, rows: parts.flatMap((part) => part.rows) };
  }

  /** The rows in batches, of which the last may be empty. The socket is paused while the caller has a batch. */
  async *stream(
    task: Task,
    text: string,
    values: readonly unknown[] | "script" = [],
  ): AsyncGenerator<Answer> {
    task.throwIfInterrupted();
    const socket = this.#client.connection.stream.ref();
    const mode = values === "script" ? {} : { values, queryMode: "extended" };
    const query = new pg.Query({ text, ...mode, rowMode: "array", types: { getTypeParser: () => String } });
    let [rows, fields, bytes, count]: [Texts[], Answer["fields"], number, number] = [[], [], 0, 0];
    let [over, waiting, failure]: [boolean, boolean, unknown] = [false, true, undefined];
    let wake = (): void => {};
    const isFull = (): boolean => rows.length >= BATCH_ROWS || bytes >= BATCH_BYTES;
    const onRow = (row: Texts, result: Answer): void => {
      ({ fields } = result);
      for (const cell of row) bytes += cell?.length ?? 0;
      rows.push(row);
      if (!isFull()) return;
      socket.pause();
      wake();
    };
    const ended = new Promise<void>((resolve) => {
      const end = (error: unknown, result?: Partial<Answer>): void => {
        [over, failure, fields] = [true, error, result?.fields ?? fields];
        wake();
        resolve();
      };
      query
        .on("row", onRow)
        .on("error", end)
        .on("end", (result) => end(failure, result));
    });
    let stopping: Promise<void> | undefined;
    const stop = (): void => {
      if (over) return;
      query.off("row", onRow);
      socket.resume();
      stopping ??= cancelQuery(this.#client, ended).then(() => void (over || this.#destroy()));
      wake();
    };
    const watch = setInterval(() => waiting && task.step(count).catch(() => {}), WATCH_MS).unref();
    task.signal?.addEventListener("abort", stop);
    try {
      this.#client.query(query);
      for (let last = false; !last;) {
        if (!over && !isFull() && !stopping) await new Promise<void>((resolve) => (wake = resolve));
        task.throwIfInterrupted();
        if (failure) throw this.#explain(task.verb, failure);
        const batch = { fields, rows };
        [last, rows, bytes, count, waiting] = [over, [], 0, count + rows.length, false];
        socket.resume();
        yield batch;
        waiting = true;
      }
    } finally {
      clearInterval(watch);
      task.signal?.removeEventListener("abort", stop);
      stop();
      await stopping;
      socket.resume().unref();
    }
  }

  async close(): Promise<void> {
    if (!this.usable) return this.#destroy();
    this.usable = false;
    this.#client.connection.stream.ref();
    await this.#client.end();
  }

  #destroy(): void {
    this.usable = false;
    this.#client.connection.stream.destroy();
  }

  #explain(verb: string, cause: unknown): TypeframeError {
    const { message, severity, code, hint, detail } = cause as Error & Record<string, string | undefined>;
    // Classes 08 and 57P are a broken connection and a server that ends the session.
    if (severity && !/^(08|57P)/.test(code!))
      return new TypeframeError(verb, message, { hint: hint ?? detail, cause });
    this.#destroy();
    return networkError(verb, this.#server, "lost the connection to", cause);
  }
}
