import { setTimeout } from "node:timers/promises";
import type { Task } from "../../../io/system/task.js";
import { TypeframeError } from "../../../messages/error.js";
import { networkError, type Server } from "../server.js";
import { Endpoint, type Reply } from "./http.js";
import type { TrinoColumn } from "./types.js";

/** One answer of Trino's client protocol. The query goes on for as long as there is a `nextUri`. */
export interface Page {
  readonly id: string;
  readonly nextUri?: string;
  readonly columns?: readonly TrinoColumn[];
  readonly data?: readonly (readonly unknown[])[];
  readonly stats?: { readonly completedSplits?: number; readonly totalSplits?: number };
  readonly error?: { readonly message?: string; readonly errorName?: string };
}

/** A gateway's answers that mean "try again". */
const BUSY = new Set([429, 502, 503, 504]);
const NETWORK_TRIES = 6;
const CANCEL_MS = 5000;
const WORKER_FAULT =
  /^(REMOTE_(HOST_GONE|TASK_\w+)|TOO_MANY_REQUESTS_FAILED|PAGE_TRANSPORT_\w+|NO_NODES_AVAILABLE)$/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A query that the server refused or failed. `errorName` is Trino's, such as TABLE_NOT_FOUND. */
export class TrinoError extends TypeframeError {
  declare readonly errorName?: string;
}

export class TrinoClient {
  readonly endpoint: Endpoint;
  readonly #server: Server;
  readonly #cancels: Set<Promise<unknown>> = new Set();

  constructor(server: Server) {
    this.#server = server;
    this.endpoint = new Endpoint(server);
  }

  /** The pages of a query. An interrupt, a fault or leaving the loop cancels it. */
  async *pages(task: Task, sql: string, headers?: object): AsyncGenerator<Page> {
    let next: string | undefined;
    let cancelled: Promise<unknown> | undefined;
    const cancel = (): void => {
      if (!next || cancelled) return;
      const sent = this.endpoint.send("DELETE", next, AbortSignal.timeout(CANCEL_MS)).catch(() => {});
      this.#cancels.add((cancelled = sent));
      void sent.then(() => this.#cancels.delete(sent));
    };
    task.signal?.addEventListener("abort", cancel);
    try {
      // The server starts a query at the first GET, so a POST that is sent twice still runs once.
      for (let page = await this.#fetch(task, "POST", "/v1/statement", sql, headers); ;) {
        next = page.nextUri;
        if (page.error) throw this.#failure(task.verb, page);
        await task.step(page.stats?.completedSplits ?? 0, page.stats?.totalSplits || undefined);
        yield page;
        if (!next) return;
        page = await this.#fetch(task, "GET", next);
      }
    } finally {
      task.signal?.removeEventListener("abort", cancel);
      cancel();
      await cancelled;
    }
  }

  /** The whole result of a small statement. */
  async ask(task: Task, sql: string, headers?: object): Promise<Required<Pick<Page, "columns" | "data">>> {
    const pages: Page[] = [];
    for await (const page of this.pages(task, sql, headers)) pages.push(page);
    return {
      columns: pages.find((page) => page.columns)?.columns ?? [],
      data: pages.flatMap((page) => page.data ?? []),
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.#cancels);
    this.endpoint.close();
  }

  /** Asking for the same page again gives the same rows, so none is lost or doubled. */
  async #fetch(task: Task, method: string, uri: string, body?: string, headers?: object): Promise<Page> {
    const deadline = Date.now() + this.#server.timeout;
    for (let tries = 1, faults = 0; ; tries++) {
      task.throwIfInterrupted();
      let wait = Math.min(2000, 50 * 2 ** (tries - 1)) * (1 + Math.random());
      const reply = await this.endpoint
        .send(method, uri, task.signal, body, headers)
        .catch((cause: NodeJS.ErrnoException) => {
          task.throwIfInterrupted();
          // The server may have closed a connection that was kept alive.
          const mayPass = method === "GET" || cause.code === "ECONNRESET" || cause.code === "EPIPE";
          if (mayPass && ++faults < NETWORK_TRIES && Date.now() + wait < deadline) return undefined;
          throw networkError(
            task.verb,
            this.#server,
            method === "GET" ? "lost the connection to" : "cannot connect to",
            cause,
          );
        });
      if (reply?.status === 200 && reply.text !== "") return this.#parse(task.verb, reply.text);
      if (reply) {
        wait = Math.max(wait, retryDelay(reply) || 0);
        if (!(BUSY.has(reply.status) || reply.status === 200) || Date.now() + wait > deadline)
          throw this.#refusal(task.verb, reply);
      }
      await setTimeout(wait, undefined, { signal: task.signal }).catch(() => {});
    }
  }

  /** A bigint is a plain number in this JSON, so long integers are put in quotes before JSON.parse can round them. */
  #parse(verb: string, text: string): Page {
    const exact = /[[,:]\s*-?\d{16,}\s*[,\]}]/.test(text)
      ? text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token))
      : text;
    try {
      const page = JSON.parse(exact) as Page;
      if (typeof page.id === "string" && Array.isArray(page.data ?? [])) return page;
    } catch {
      // It is refused below.
    }
    throw new TypeframeError(verb, `${this.#server.label} does not answer as Trino does`, {
      hint: "Check the host and the port.",
    });
  }

  #refusal(verb: string, { status, text }: Reply): TypeframeError {
    const { label } = this.#server;
    const said = this.endpoint
      .withoutSecrets(text)
      .replace(/<[^>]*>/g, " ")
      .replace(/\s+/g, " ")
      .trim()
      .slice(0, 200);
    const [problem, hint] =
      status === 401 || status === 403
        ? ["refused the login", "Check the user, and the password or the token."]
        : status === 404 || status === 410
          ? [
              "does not know the query",
              "Trino drops a query when it restarts, or when no rows are fetched for five minutes.",
            ]
          : status >= 300 && status < 400
            ? ["redirects elsewhere", "A login is never sent to another address. Connect to that one."]
            : BUSY.has(status)
              ? ["stayed busy", "Try again later, or raise the option timeout."]
              : ["failed", undefined];
    return new TypeframeError(verb, `${label} ${problem} (HTTP ${status}${said && `: ${said}`})`, { hint });
  }

  #failure(verb: string, { id, error: { message = "", errorName = "" } = {} }: Page): TrinoError {
    const said = `${this.endpoint.withoutSecrets(message)} (${errorName}, query ${id})`;
    const error = WORKER_FAULT.test(errorName)
      ? new TrinoError(verb, `a worker of the Trino cluster failed or cannot be reached: ${said}`, {
          hint: "Run the query again.",
        })
      : new TrinoError(verb, said);
    return Object.assign(error, { errorName });
  }
}

/** Retry-After is a number of seconds or a date. */
function retryDelay({ retryAfter = "0" }: Reply): number {
  return /^\d+$/.test(retryAfter) ? 1000 * Number(retryAfter) : Date.parse(retryAfter) - Date.now();
}
