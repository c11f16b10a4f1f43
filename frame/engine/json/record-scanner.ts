import type { Arena } from "../scan/piece.js";
import type { Batch, Fault, Scanner } from "../scan/scanner.js";
import { SLACK } from "../scan/string-table.js";
import { JsonNode, type Treatments } from "./node.js";
import { JsonFault, skipSpace, unexpected } from "./tokens.js";
import { scanValue } from "./value-scanner.js";
import { crowdedPiece, hasFixedKeys, mayBeKeyed, pathToWidest, tooWideFault } from "./widest.js";
import { TooWide, WidthGuard } from "./width.js";
import { viewOf } from "../text/byte-buffer.js";

export interface JsonPlan extends Treatments {
  readonly format: "json";
  /** The records are the items of one array, from after its `[` on. Otherwise they follow one another. */
  readonly inArray: boolean;
  /** The length of all the JSON, which sets how much memory its columns may take. `Infinity` sets no limit. */
  readonly size: number;
  /** The records are the cells of one column, so they may be read as keys and values like any nested object. */
  readonly areCells?: boolean;
}

/** May stand between records, as in JSON text sequences, and never inside one. */
export const RECORD_SEPARATOR: number = 0x1e;

export const MORE_FOLLOWS: string = "has more after the end of the array";

/** Turns JSON records into a tree of columns. */
export class RecordScanner implements Scanner {
  private readonly root: JsonNode;
  private readonly guard: WidthGuard;
  private rows: number = 0;
  private consumed: number = 0;

  constructor(
    private readonly plan: JsonPlan,
    fileSize: number,
  ) {
    this.guard = new WidthGuard(plan.size);
    this.root = new JsonNode(plan, this.guard, fileSize);
  }

  scan(bytes: Buffer, length: number, last: boolean, arena: Arena): Batch {
    try {
      return this.scanRange(bytes, length, last, arena);
    } catch (error) {
      if (!(error instanceof TooWide)) throw error;
      const path = pathToWidest(this.root);
      // A wide group that is mostly null has many nulls too, but its keys are true columns.
      if (hasFixedKeys(path.at(-1)!) && this.guard.widen()) return this.scan(bytes, length, last, arena);
      if (this.plan.areCells || mayBeKeyed(path.at(-1)!))
        return { rows: 0, consumed: 0, pieces: [crowdedPiece(path)] };
      return {
        rows: 0,
        consumed: 0,
        pieces: [],
        fault: tooWideFault(path, Math.min(this.consumed, length - 1)),
      };
    }
  }

  private scanRange(bytes: Buffer, length: number, last: boolean, arena: Arena): Batch {
    this.guard.startRange(length);
    this.root.clear();
    this.rows = this.consumed = 0;
    bytes.fill(0, length, length + SLACK);
    const text = viewOf(bytes);
    let fault: Fault | undefined;
    try {
      if (this.plan.inArray) this.scanItems(bytes, text, length, last);
      else this.scanSequence(bytes, text, length);
    } catch (error) {
      if (!(error instanceof JsonFault)) throw error;
      const { at, problem, hint } = error;
      const cutOff =
        at >= length || (at > length - 9 && /^-?[a-z\d.+-]*$/i.test(bytes.toString("latin1", at, length)));
      if (!cutOff || problem === MORE_FOLLOWS) fault = { at, problem, hint };
      else if (last) fault = { at: length, problem: "is cut off: the JSON ends before it is complete" };
    }
    if (!fault) this.guard.endRange(this.root);
    const { rows, consumed } = this;
    return { rows, consumed, pieces: fault ? [] : [this.root.pack(text, rows, arena)], fault };
  }

  private scanSequence(bytes: Buffer, text: DataView, length: number): void {
    for (let at = 0; ; this.rows++) {
      while (bytes[(at = skipSpace(bytes, at))] === RECORD_SEPARATOR) at++;
      this.consumed = at;
      if (at === length) return;
      const opener = bytes[at];
      at = scanValue(bytes, text, at, this.root, this.rows, 0);
      // 007 must not pass for three records.
      if (bytes[at] > 32 && opener !== 123 && opener !== 91)
        throw unexpected(bytes, at, "the end of the line");
    }
  }

  private scanItems(bytes: Buffer, text: DataView, length: number, last: boolean): void {
    for (let at = skipSpace(bytes, 0); at < length || last; this.consumed = at = skipSpace(bytes, at + 1)) {
      at = skipSpace(bytes, scanValue(bytes, text, at, this.root, this.rows, 1));
      if (bytes[at] === 93) {
        at = skipSpace(bytes, at + 1);
        if (at < length || !last) throw new JsonFault(at, MORE_FOLLOWS);
        this.rows++;
        this.consumed = length;
        return;
      }
      if (bytes[at] !== 44) throw unexpected(bytes, at, "a comma or ]");
      this.rows++;
    }
  }
}
