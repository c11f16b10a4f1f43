import { stripVTControlCharacters } from "node:util";
import { type CellOutput, hasTag, joinText } from "../client/notebook.js";
import type { NotebookRunOptions, Step } from "../client/run-notebook.js";

const TITLE_WIDTH = 56;

function label({ cell, number, total }: Step): string {
  const lines = joinText(cell.source).split("\n");
  const code = lines.filter((line) => !/^\s*(\/[/*]|\*)/.test(line)).join(" ");
  const title = [...stripVTControlCharacters(code).replace(/\s+\./g, ".").replace(/\s+/g, " ").trim()];
  const shown = title.length > TITLE_WIDTH ? `${title.slice(0, TITLE_WIDTH - 1).join("")}…` : title.join("");
  return `[${String(number).padStart(String(total).length)}/${total}] ${shown.padEnd(TITLE_WIDTH)}`;
}

/** An output as a terminal shows it. */
function outputText(output: CellOutput, terminal: NodeJS.WriteStream): string {
  let text: string;
  if (output.output_type === "stream") text = output.text;
  else if (output.output_type === "error")
    text = output.traceback.join("\n") || `${output.ename}: ${output.evalue}`;
  else text = String(output.data["text/plain"] ?? `[${Object.keys(output.data).join(", ")}]`);
  return (terminal.isTTY ? text : stripVTControlCharacters(text)).replace(/\n?$/, "\n");
}

/** One line for each cell on standard error, begun when the cell starts, so that a slow cell can be told. */
export function showProgress(withOutputs: boolean): Pick<NotebookRunOptions, "onStart" | "onEnd"> {
  let started = 0;
  return {
    onStart(step) {
      started = performance.now();
      process.stderr.write(label(step));
    },
    onEnd({ cell }, { status }) {
      const seconds = ((performance.now() - started) / 1000).toFixed(2);
      const expected = hasTag(cell, "raises-exception");
      const verdict = status === "ok" ? "ok" : expected ? "ok (fails, as tagged)" : "FAILED";
      process.stderr.write(` ${seconds.padStart(6)} s  ${verdict}\n`);
      for (const output of cell.outputs ?? []) {
        if (output.output_type === "error" && !expected)
          process.stderr.write(outputText(output, process.stderr));
        else if (withOutputs) process.stdout.write(outputText(output, process.stdout));
      }
    },
  };
}
