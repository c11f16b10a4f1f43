import { type ErrorDetails, TypeframeError } from "../../messages/error.js";
import { requireUnpacked, unpackedLimit } from "../../storage/limits.js";
import type { Task } from "../system/task.js";
import { piecesOf, readRange, type Scratch, type Store } from "./store.js";

/** What a read takes: a path, a URL, or the bytes of a file. */
export type Input = string | URL | Uint8Array | ArrayBuffer | Blob;

/** One input, a pattern such as `"pages/*.json"`, or a list of either. */
export type OneOrMoreInputs = Input | readonly Input[];

/** The options of every reader. */
export interface SourceOptions {
  /** For a URL: how many milliseconds the server may stay silent. The default is 30,000. */
  readonly timeout?: number;
  /** For a URL: the request's headers, such as `Authorization`. They do not follow a redirect to another origin. */
  readonly httpHeaders?: Readonly<Record<string, string>>;
  /** How many bytes compressed data may unpack to. The default is 250 times its size, and at least 256 MB. */
  readonly maxBytes?: number;
  /** Ends the read when it is aborted. */
  readonly signal?: AbortSignal;
}

export const SOURCE_OPTIONS: readonly string[] = ["timeout", "httpHeaders", "maxBytes", "signal"];

/** An opened input: downloaded, unzipped and not empty. */
export class Source {
  constructor(
    readonly task: Task,
    readonly store: Store,
    /** In lower case, with its dot and without `.gz`. It is `""` if there is none. */
    readonly extension: string,
    readonly scratch: Scratch,
    readonly options: SourceOptions,
    /** The media type that came with a URL or a `Blob`. */
    readonly contentType?: string,
  ) {}

  get verb(): string {
    return this.task.verb;
  }

  /** How messages name it: `"people.csv"` with its quotes, or `the data`. */
  get label(): string {
    return this.task.label;
  }

  get size(): number {
    return this.store.size;
  }

  /** Some of the bytes, or all. They may be the user's own: do not change them, nor keep them in a column. */
  bytes(start: number = 0, end: number = this.size): Buffer {
    return readRange(this.store, start, end);
  }

  /** A local file with these bytes, for a library that wants one. It may be gone when the read is over. */
  async file(): Promise<string> {
    return this.store.path ?? (await this.scratch.spool(piecesOf(this.store), true)).path!;
  }

  /** Refuses a format's own compressed parts if they come to this many bytes. */
  requireUnpacked(bytes: number): void {
    requireUnpacked(this.verb, this.label, bytes, unpackedLimit(this.size, this.options.maxBytes));
  }

  /** An error whose sentence starts with the source: `error("is cut off")`. */
  error(problem: string, details?: ErrorDetails): TypeframeError {
    return new TypeframeError(this.verb, `${this.label} ${problem}`, details);
  }

  /** The same source, as if it ended after this many bytes. */
  upTo(size: number): Source {
    return this.withStore({ ...this.store, size: Math.min(size, this.size) });
  }

  /** The same source with other bytes, such as its text in UTF-8. */
  withStore(store: Store): Source {
    return new Source(this.task, store, this.extension, this.scratch, this.options, this.contentType);
  }
}
