import { Collector } from "../scan/collector.js";
import { Arena } from "../scan/piece.js";
import { SLACK } from "../scan/string-table.js";
import type { Reading, Texts } from "../text/entries.js";
import type { ValueContext } from "../text/options.js";
import { jsonData } from "./columns.js";
import { revise } from "./keyed.js";
import type { Treatments } from "./node.js";
import { RECORD_SEPARATOR, RecordScanner } from "./record-scanner.js";

const CELLS_AT_ONCE = 1024;
const SEPARATOR = String.fromCharCode(RECORD_SEPARATOR);

/** Parses texts that each hold one JSON value, just as if they were the values of one key in a JSON file. */
export function readJsonCells(
  texts: Texts,
  { notify, wanted, zone, dateFormat, firstYear }: ValueContext,
): Reading {
  const arena = new Arena(false);
  const size = texts.reduce((sum, text) => sum + (text ?? "null").length + 1, 0);
  for (
    let treatments: Treatments = { mixed: [], keyed: [], keyedNames: undefined, mayBeDocument: false };
    ;
  ) {
    const scanner = new RecordScanner(
      { format: "json", inArray: false, size, areCells: true, ...treatments },
      Infinity,
    );
    const scan = (cells: Texts): ReturnType<RecordScanner["scan"]> => {
      const bytes = Buffer.from(cells.map((cell) => cell ?? "null").join(SEPARATOR) + " ".repeat(SLACK));
      return scanner.scan(bytes, bytes.length - SLACK, true, arena.clear());
    };
    const root = new Collector();
    let revised: Treatments | undefined;
    for (let first = 0; first < texts.length && !revised; first += CELLS_AT_ONCE) {
      const cells = texts.slice(first, first + CELLS_AT_ONCE);
      const { rows, consumed, pieces, fault } = scan(cells);
      // A scan that takes nothing has found an object too wide for columns, which `revise` sees below.
      if (fault || (rows !== cells.length && consumed > 0)) {
        return {
          misfit: first + cells.map((cell) => scan([cell])).findIndex((one) => one.fault || one.rows !== 1),
        };
      }
      root.append(pieces[0], first, {
        thread: 0,
        growth: texts.length / (first + cells.length),
        fileSize: Infinity,
      });
      revised = revise(root, treatments, false);
    }
    if (!revised)
      return {
        entries: jsonData(
          root,
          texts.length,
          { mixed: treatments.mixed, verb: "parse", dates: { zone, dateFormat, firstYear }, notify },
          wanted,
        ),
      };
    treatments = revised;
  }
}
