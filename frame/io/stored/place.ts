import { requireOneOf } from "../../messages/arguments.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import type { Path } from "../../storage/tree.js";
import { requireZone, type ZoneOption } from "../../time/find-zone.js";
import type { Task } from "../system/task.js";

/** How the values of Arrow, Parquet and SQL are read where a `number` or a `Date` cannot hold them all. */
export interface StoredOptions {
  /** 64-bit integers are numbers if every one is exact as a number. `"bigint"` makes them bigints anyway. */
  readonly integers?: "bigint";
  /** Decimals are numbers if every one keeps its digits, else text. `"number"` rounds; `"string"` gives text. */
  readonly decimals?: "number" | "string";
  /** `"bigint"` gives timestamps and durations as exact counts of nanoseconds. */
  readonly times?: "bigint";
}

export const STORED_OPTIONS: readonly string[] = ["integers", "decimals", "times"];

/** A note in the metadata of our files: a column of 64-bit integers was `bigint`, or a column of text is tagged JSON. */
export type Mark = "bigint" | "json";

/** By the JSON text of each column's path. Lists add no step to a path. */
export type Marks = ReadonlyMap<string, Mark>;

/** The column that is being read: for messages, and for what the user or the file asks of it. */
export class Place {
  constructor(
    readonly task: Task,
    readonly options: StoredOptions & ZoneOption = {},
    readonly marks: Marks = new Map(),
    readonly path: Path = [],
  ) {
    const { verb } = task;
    const { integers, decimals, times } = options;
    requireZone(verb, options.zone);
    if (integers !== undefined) requireOneOf(verb, "integers", integers, ["bigint"]);
    if (decimals !== undefined) requireOneOf(verb, "decimals", decimals, ["number", "string"]);
    if (times !== undefined) requireOneOf(verb, "times", times, ["bigint"]);
  }

  get verb(): string {
    return this.task.verb;
  }

  get mark(): Mark | undefined {
    return this.marks.get(JSON.stringify(this.path));
  }

  child(name: string): Place {
    return new Place(this.task, this.options, this.marks, [...this.path, name]);
  }

  /** How to avoid a problem: by an option, or in the query itself, since sql`...` takes no options. */
  advice(option: string, inSql: string): string {
    return this.verb === "sql" ? `in the query, ${inSql}` : `pass { ${option} }`;
  }

  notify(what: string): void {
    this.task.notify(`column ${showPath(this.path)} ${what}`);
  }

  error(what: string, hint?: string): TypeframeError {
    return new TypeframeError(this.verb, `column ${showPath(this.path)} ${what}`, { path: this.path, hint });
  }
}
