import type { SourceMapPayload } from "node:module";
import { SourceMap } from "node:module";
import { inspect, types } from "node:util";
import { Script } from "node:vm";
import { runNames } from "../emit/run-names.js";
import type { Failure, TextPlace, Written } from "../../analysis/compiler/excerpt.js";
import { atCallee, describePlace, excerpt, red } from "../../analysis/compiler/excerpt.js";
import { libraryDir } from "../../analysis/compiler/provided.js";

/** The user's text, with the source map of its compiled code. */
export interface MappedText extends Written {
  readonly sourceMap: string;
  /** How many lines the compiler saw before the user's first. */
  readonly linesBefore: number;
}

const framePattern = /^\s+at (?:async )?(?:(.*?) \()?(.*?):(\d+):(\d+)\)?$/;
const deepest = 20;

/** Tells of errors in the user's own lines. */
export class Tracebacks {
  readonly #sources = new Map<string, MappedText>();

  /** Makes an async function of compiled code, with `names` in scope. `header` is one line that the map lacks. */
  compile(
    source: MappedText,
    header: string,
    code: string,
    names: Record<string, unknown>,
  ): () => Promise<void> {
    const filename = `${source.label} #${this.#sources.size + 1}`;
    this.#sources.set(filename, source);
    const wrapped = `(${Object.keys(names).join()}) => { "use strict"; ${header} return async function () {\n${code}\n}}`;
    const script = new Script(wrapped, { filename, lineOffset: -1 });
    return (script.runInThisContext() as (...values: unknown[]) => () => Promise<void>)(
      ...Object.values(names),
    );
  }

  /** `statement` is shown when the error's stack does not reach into the user's code. */
  describe(error: unknown, statement?: TextPlace): Failure {
    const { name, message, stack, cause } = partsOf(error);
    const shown = new Set<string>();
    const traceback = [`${red(name)}: ${message}`, ...this.#frames(stack, shown, statement)];
    let next = cause;
    for (let depth = 0; next !== undefined && depth < 5; depth++) {
      const parts = partsOf(next);
      const frames = this.#frames(parts.stack, shown);
      if (!message.includes(parts.message))
        traceback.push(`Caused by ${parts.name}: ${parts.message}`, ...frames);
      // An error that only wraps a callback's own error has lost the line that threw.
      else if (frames.length > 0) traceback.push(`Caused by ${parts.name}`, ...frames);
      next = parts.cause;
    }
    return { name, message, traceback };
  }

  /** Leaves out the places in `shown`, so that recursion and causes do not repeat themselves. */
  #frames(stack: string, shown: Set<string>, statement?: TextPlace): string[] {
    const lines: string[] = [];
    let reachedUser = false;

    for (const frame of stack.split("\n")) {
      const [, caller = "", file, line, column] = framePattern.exec(frame) ?? [];
      if (file === undefined || lines.length >= deepest) continue;

      const place = this.#place(file, Number(line), Number(column));
      const where = place ? describePlace(place) : frame;
      if (shown.has(where)) continue;
      shown.add(where);
      if (place) {
        const name = caller.replace(/^Object\.|^.*<anonymous>$/, "");
        lines.push(`    at ${name ? `${name} (${where})` : where}`);
        if (!reachedUser) lines.push(...excerpt(place));
        reachedUser = true;
      } else if (!this.#sources.has(file) && !file.startsWith("node:") && !file.startsWith(libraryDir)) {
        lines.push(frame);
      }
    }
    if (!reachedUser && statement) lines.push(`    at ${describePlace(statement)}`, ...excerpt(statement));
    return lines;
  }

  #place(file: string, line: number, column: number): TextPlace | undefined {
    const source = this.#sources.get(file);
    if (!source) return undefined;
    const map = new SourceMap(JSON.parse(source.sourceMap) as SourceMapPayload);
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalLine" in entry) || entry.originalLine < source.linesBefore) return undefined;
    return atCallee({
      ...source,
      line: entry.originalLine - source.linesBefore,
      column: entry.originalColumn,
    });
  }
}

/** Anything can be thrown, and reading it can throw again. */
function partsOf(error: unknown): { name: string; message: string; stack: string; cause?: unknown } {
  try {
    if (!(error instanceof Error || types.isNativeError(error))) {
      return { name: "Uncaught", message: typeof error === "string" ? error : inspect(error), stack: "" };
    }
    const name = error.name === "Error" ? error.constructor.name || "Error" : String(error.name);
    const message = runNames.hideIn(String(error.message));
    return { name, message, stack: String(error.stack), cause: error.cause };
  } catch {
    return { name: "Uncaught", message: "a value that cannot be shown", stack: "" };
  }
}
