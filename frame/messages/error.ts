export interface ErrorDetails {
  /** The way out, or what there was to choose from. It is printed on its own line. */
  readonly hint?: string;
  readonly path?: readonly string[];
  /** The position of the row, from 0. */
  readonly row?: number;
  /** The line in a file, from 1. */
  readonly line?: number;
  readonly cause?: unknown;
}

/**
 * The one error that typeframe throws. Its message reads `verb: problem`, then the way out.
 * @example
 * try { df.getColumn("agee"); } catch (e) { if (e instanceof TypeframeError) console.log(e.verb, e.path); }
 */
export class TypeframeError extends Error {
  declare readonly verb: string;
  declare readonly problem: string;
  declare readonly hint?: string;
  declare readonly path?: readonly string[];
  declare readonly row?: number;
  declare readonly line?: number;

  constructor(verb: string, problem: string, { cause, ...details }: ErrorDetails = {}) {
    super(
      `${verb}: ${problem}${details.hint ? `\n${details.hint}` : ""}`,
      cause === undefined ? {} : { cause },
    );
    Object.assign(this, { verb, problem }, details);
  }
}
TypeframeError.prototype.name = "TypeframeError";

/** For an async callback, or one that gives a promise. */
export class AsyncCallbackError extends TypeframeError {
  constructor(verb: string) {
    super(verb, "the callback is async, and a verb does not wait for it", {
      hint: "Await the values first, with await Promise.all(df.map(async r => ...)), and add them as a column.",
    });
  }
}

/** Wraps what a user's callback threw, to say where it happened. `place` is a row, or words such as a group's key. */
export function callbackError(verb: string, place: number | string, cause: unknown): TypeframeError {
  if (cause instanceof AsyncCallbackError) return cause;
  const where = typeof place === "number" ? `row ${place}` : place;
  const what = cause instanceof Error ? cause.message : showValue(cause);
  return new TypeframeError(verb, `the callback threw at ${where}: ${what}`, {
    cause,
    ...(typeof place === "number" && { row: place }),
  });
}

/** A value as it stands in a message: short, and quoted if it is text. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value instanceof Promise) return "a promise (is an await missing?)";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A path as one would write it: `info.age`, or `info["unit price"]`. */
export function showPath(path: readonly string[]): string {
  return path
    .map((name, i) => {
      if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return i === 0 ? name : `.${name}`;
      return i === 0 ? JSON.stringify(name) : `[${JSON.stringify(name)}]`;
    })
    .join("");
}
