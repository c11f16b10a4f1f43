import type { Task } from "../../io/system/task.js";
import type { GroupData } from "../../storage/data.js";
import { QueryTask } from "./conform.js";
import type { RunOptions } from "./engine.js";
import { closedError } from "./relation.js";

/** The work that is under way on a connection to a server. Closing the connection cancels all of it. */
export class Work {
  readonly #closing: AbortController = new AbortController();

  async use<R>(options: RunOptions, work: (task: Task) => Promise<R>): Promise<R> {
    const task = this.#start(options);
    try {
      return await work(task);
    } catch (error) {
      throw this.#closing.signal.aborted ? closedError(options.verb) : error;
    } finally {
      task.end();
    }
  }

  async *stream(
    options: RunOptions,
    batches: (task: Task) => AsyncIterable<GroupData>,
  ): AsyncGenerator<GroupData> {
    const task = this.#start(options);
    try {
      yield* batches(task);
    } catch (error) {
      throw this.#closing.signal.aborted ? closedError(options.verb) : error;
    } finally {
      task.end();
    }
  }

  close(): void {
    this.#closing.abort();
  }

  #start({ verb, signal }: RunOptions): Task {
    if (this.#closing.signal.aborted) throw closedError(verb);
    return new QueryTask(
      verb,
      "the query",
      false,
      AbortSignal.any([this.#closing.signal, ...(signal ? [signal] : [])]),
    );
  }
}
