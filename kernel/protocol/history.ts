import type { Content } from "./wire.js";

interface Entry {
  readonly line: number;
  readonly input: string;
  readonly output: string | null;
}

/** History is not kept across restarts, so there is one session. A request may also call it 0, "this one". */
const SESSION = 1;

function globToRegExp(glob: string): RegExp {
  const escaped = glob.replace(/[.+^${}()|[\]\\]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "su");
}

/** The cells run so far, as `history_request` asks for them. */
export class History {
  private readonly entries: Entry[] = [];

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  find(request: Content): unknown[] {
    return this.select(request).map(({ line, input, output }) => [
      SESSION,
      line,
      request.output ? [input, output] : input,
    ]);
  }

  private select({ hist_access_type, session, start, stop, n, pattern, unique }: Content): Entry[] {
    if (hist_access_type === "range") {
      if (session && session !== SESSION) return [];
      return this.entries.filter(({ line }) => line >= Number(start ?? 0) && line < Number(stop || Infinity));
    }
    let found = this.entries;
    if (hist_access_type === "search") {
      const matcher = globToRegExp(String(pattern ?? "*"));
      found = found.filter(({ input }) => matcher.test(input));
    }
    if (unique) {
      const latest = new Map(found.map((entry) => [entry.input, entry]));
      found = found.filter((entry) => latest.get(entry.input) === entry);
    }
    return typeof n === "number" ? found.slice(Math.max(0, found.length - n)) : found;
  }
}
