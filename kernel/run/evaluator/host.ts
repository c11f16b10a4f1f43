import { randomUUID } from "node:crypto";
import type { Progress } from "../../../frame/messages/host.js";
import { host } from "../../../frame/messages/host.js";
import type { Output } from "./contract.js";

/** Work that ends within this many milliseconds shows no bar. */
const quietFor = 700;
const redrawEvery = 200;
const width = 24;

/** Lets the library speak to the notebook's user, and hear an interrupt. */
export function connectHost(output: Output, signal: () => AbortSignal | undefined): void {
  host.notify = (message) => void process.stderr.write(`${message}\n`);
  const advised = new Set<string>();
  host.advise = (topic, message) => {
    if (!advised.has(topic)) host.notify(message);
    advised.add(topic);
  };
  host.signal = signal;
  host.progress = (label) => progressBar(output, label);
}

function progressBar(output: Output, label: string): Progress {
  let id: string | undefined;
  let due = performance.now() + quietFor;
  return {
    update(done, total) {
      if (performance.now() < due) return;
      due = performance.now() + redrawEvery;
      const data = {
        "text/plain": `${label} ${total ? bar(Math.min(1, done / total)) : done.toLocaleString("en")}`,
      };
      if (id) output.update(data, id);
      else output.display(data, (id = randomUUID()));
    },
    end() {
      due = Infinity;
      if (id) output.update({ "text/plain": "" }, id);
    },
  };
}

function bar(share: number): string {
  const full = Math.round(share * width);
  return `${"█".repeat(full)}${"░".repeat(width - full)} ${Math.floor(share * 100)}%`;
}
