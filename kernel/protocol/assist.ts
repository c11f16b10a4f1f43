import type { Completions } from "../run/evaluator/contract.js";
import type { EngineProcess } from "./engine-process.js";
import { codeOfRequest } from "./execute.js";
import type { Content, Message } from "./wire.js";

// Jupyter counts a cursor in code points, and the compiler in UTF-16 units. They differ after an emoji.

function cursorOffset(request: Message): number {
  const { cursor_pos } = request.content;
  return [...codeOfRequest(request)]
    .slice(0, typeof cursor_pos === "number" ? cursor_pos : undefined)
    .join("").length;
}

function codePoints(code: string, offset: number): number {
  return [...code.slice(0, offset)].length;
}

const LONGEST_LABEL = 40;

/** JupyterLab shows this beside a name and ignores the signature, so a column's label is its type. */
function label({ kind, signature }: Completions["items"][number]): string {
  if (kind !== "property" || !signature) return kind;
  const short = signature.length > LONGEST_LABEL ? `${signature.slice(0, LONGEST_LABEL - 1)}…` : signature;
  // A label that can break across lines is drawn over the next item.
  return short.replaceAll(" ", "\u00a0").replaceAll("|", "|\u2060");
}

export async function completeReply(engine: EngineProcess, request: Message): Promise<Content> {
  const code = codeOfRequest(request);
  const found = await engine.call("complete", code, cursorOffset(request));
  const [start, end] = [codePoints(code, found.start), codePoints(code, found.end)];
  const types = found.items.map((item) => ({
    start,
    end,
    text: item.text,
    type: label(item),
    signature: item.signature,
  }));
  return {
    status: "ok",
    matches: found.items.map(({ text }) => text),
    cursor_start: start,
    cursor_end: end,
    metadata: { _jupyter_types_experimental: types },
  };
}

export async function inspectReply(engine: EngineProcess, request: Message): Promise<Content> {
  const detailed = request.content.detail_level === 1;
  const data = await engine.call("inspect", codeOfRequest(request), cursorOffset(request), detailed);
  return { status: "ok", found: data !== undefined, data: data ?? {}, metadata: {} };
}
