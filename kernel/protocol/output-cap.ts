import type { OutputEvent } from "./link.js";

const DEFAULT_LIMIT = 10_000_000;
/** A front end builds an element for each separate output, so each counts as this many characters. */
const OUTPUT_COST = 100;
const KEPT_TAIL = 10_000;

/** The number of characters that a cell may print, from `TYPEFRAME_MAX_OUTPUT`. There, 0 means no limit. */
function outputLimit(setting = process.env.TYPEFRAME_MAX_OUTPUT): number {
  if (setting && Number(setting) >= 0) return Number(setting) || Infinity;
  if (setting)
    console.error(
      `typeframe: TYPEFRAME_MAX_OUTPUT is ignored, since "${setting}" is not a number of characters.`,
    );
  return DEFAULT_LIMIT;
}

const LIMIT = outputLimit();
const notice = (text: string): OutputEvent => ({ type: "stream", name: "stderr", text: `\n${text}\n` });
const count = (number: number): string => number.toLocaleString("en");

/** Limits one cell's output, so that a loop that prints for ever fills neither the browser nor the notebook file. */
export class OutputCap {
  private used = 0;
  private lastStream?: string;
  private dropped?: { characters: number; displays: number; tail: string };

  /** The events to send in place of `event`. */
  admit(event: OutputEvent): OutputEvent[] {
    if (event.type === "clear_output") [this.used, this.lastStream, this.dropped] = [0, undefined, undefined];
    if (event.type === "clear_output" || event.type === "update_display_data") return [event];
    const [stream, text] = event.type === "stream" ? [event.name, event.text] : [undefined, ""];
    if (!stream || stream !== this.lastStream) this.used += OUTPUT_COST;
    this.lastStream = stream;
    const room = Math.max(0, LIMIT - this.used);
    this.used += text.length;
    if (this.used <= LIMIT) return [event];

    const first = !this.dropped;
    const dropped = (this.dropped ??= { characters: 0, displays: 0, tail: "" });
    dropped.characters += text.length - room;
    dropped.displays += stream ? 0 : 1;
    dropped.tail += text.slice(Math.max(room, text.length - KEPT_TAIL));
    if (dropped.tail.length > 2 * KEPT_TAIL) dropped.tail = dropped.tail.slice(-KEPT_TAIL);
    if (!first) return [];
    const reached = notice(
      `This cell's output has reached the limit of ${count(LIMIT)} characters. The cell runs on, and only the end of the rest will be shown. ` +
        "Write to a file instead, or start the kernel with a higher TYPEFRAME_MAX_OUTPUT (0 for no limit).",
    );
    return stream && room > 0
      ? [{ type: "stream", name: stream, text: text.slice(0, room) }, reached]
      : [reached];
  }

  /** What to send when the cell ends: how much was left out, and the last lines. */
  finish(): OutputEvent[] {
    if (!this.dropped) return [];
    const { characters, displays } = this.dropped;
    const tail = this.dropped.tail.slice(-KEPT_TAIL);
    const summary = `Left out: ${count(characters - tail.length)} characters and ${count(displays)} displays.`;
    return tail
      ? [notice(`${summary} The output ends with:`), { type: "stream", name: "stdout", text: tail }]
      : [notice(summary)];
  }
}
