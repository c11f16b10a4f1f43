import type { KernelMessage } from "@jupyterlab/services";
import type { CellOutput } from "./notebook.js";
import type { KernelSession } from "./session.js";

type Display = Extract<CellOutput, { data: unknown }>;
type Request = KernelMessage.IExecuteRequestMsg["content"];
export type Reply = KernelMessage.IExecuteReplyMsg["content"];

/** Outputs by display id. Any later cell may update them. */
export type DisplaysById = Map<string, Display[]>;

/** Makes a listener that keeps `outputs` as a front end would show them. */
function collect(
  outputs: CellOutput[],
  displays: DisplaysById,
): (message: KernelMessage.IIOPubMessage) => void {
  let clearBeforeNext = false;
  const add = (output: CellOutput): void => {
    if (clearBeforeNext) outputs.length = 0;
    clearBeforeNext = false;
    const last = outputs.at(-1);
    if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
      last.text += output.text;
    } else {
      outputs.push(output);
    }
  };
  return ({ header: { msg_type: type }, content }) => {
    const { transient, ...fields } = content as { transient?: { display_id?: string } };
    const output = { output_type: type, ...fields } as CellOutput;
    const id = transient?.display_id;
    if (type === "clear_output") {
      clearBeforeNext = "wait" in content && content.wait === true;
      if (!clearBeforeNext) outputs.length = 0;
    } else if (type === "stream" || type === "error") {
      add(output);
    } else if (type === "display_data" || type === "execute_result") {
      add(output);
      if (id) displays.set(id, [...(displays.get(id) ?? []), output as Display]);
    }
  };
}

/** Runs one cell, and fills `outputs` as they come, so that they are kept if the kernel dies. */
export async function runCell(
  session: KernelSession,
  request: Request,
  outputs: CellOutput[],
  displays: DisplaysById = new Map(),
): Promise<Reply> {
  // Updates are taken from the kernel's whole broadcast: a future hears only those of displays that it made.
  const update = (_: unknown, { header, content }: KernelMessage.IIOPubMessage): void => {
    if (header.msg_type !== "update_display_data" && header.msg_type !== "display_data") return;
    const { data, metadata, transient } = content as KernelMessage.IUpdateDisplayDataMsg["content"];
    for (const display of displays.get(transient?.display_id) ?? [])
      Object.assign(display, { data, metadata });
  };
  session.kernel.iopubMessage.connect(update);
  try {
    const future = session.kernel.requestExecute({ allow_stdin: false, ...request });
    future.onIOPub = collect(outputs, displays);
    return (await session.whileAlive(future.done)).content;
  } finally {
    session.kernel.iopubMessage.disconnect(update);
  }
}
