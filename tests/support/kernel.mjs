// A real kernel process, driven through the client that `typeframe run` uses.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { startLocalKernel } from "../../dist/kernel/client/local.js";
import { runCell } from "../../dist/kernel/client/run-cell.js";

function summarize(reply, outputs) {
  const stream = (name) =>
    outputs
      .filter((output) => output.output_type === "stream" && output.name === name)
      .map((output) => output.text)
      .join("");
  const data = outputs.find((output) => output.output_type === "execute_result")?.data;
  const traceback = stripVTControlCharacters(reply.traceback?.join("\n") ?? "");
  return {
    status: reply.status,
    error: reply.status === "error" ? { name: reply.ename, message: reply.evalue, traceback } : undefined,
    text: data?.["text/plain"],
    data,
    stdout: stream("stdout"),
    stderr: stream("stderr"),
    displays: outputs.filter((output) => output.output_type === "display_data").map((output) => output.data),
    outputs,
    reply,
  };
}

/** Starts a kernel in `cwd`, or else in an empty folder that `close` removes. */
export async function startKernel({ cwd, ...options } = {}) {
  const folder = cwd ?? realpathSync(mkdtempSync(join(tmpdir(), "typeframe-test-")));
  const session = await startLocalKernel({ cwd: folder, ...options });
  const displays = new Map();
  const ask = async (request) => (await session.whileAlive(request)).content;

  /** Gives `{ status, error: { name, message, traceback }, text, data, stdout, stderr, displays, outputs, reply }`. */
  async function execute(code, request = {}) {
    const outputs = [];
    const reply = await runCell(session, { code, stop_on_error: false, ...request }, outputs, displays);
    return summarize(reply, outputs);
  }

  return {
    cwd: folder,
    session,
    execute,
    /** As `execute`, but throws if the cell fails. */
    async run(code) {
      const result = await execute(code);
      if (result.status === "ok") return result;
      throw new Error(`The cell failed:\n${code}\n${result.error?.traceback ?? result.status}`);
    },
    /** The reply, with `items` of `{ text, type, signature }`. The cursor, in code points, is at the end unless given. */
    async complete(code, cursor_pos = [...code].length) {
      const reply = await ask(session.kernel.requestComplete({ code, cursor_pos }));
      return { ...reply, items: reply.metadata?._jupyter_types_experimental };
    },
    /** The reply, with its plain `text`. */
    async inspect(code, cursor_pos = [...code].length, detail_level = 0) {
      const reply = await ask(session.kernel.requestInspect({ code, cursor_pos, detail_level }));
      return { ...reply, text: reply.found ? stripVTControlCharacters(reply.data["text/plain"]) : undefined };
    },
    isComplete: (code) => ask(session.kernel.requestIsComplete({ code })),
    /** Resolves when the kernel next prints `text`. Call it before the cell that prints. */
    printed(text) {
      let seen = "";
      return session.whileAlive(
        new Promise((resolve) => {
          session.kernel.iopubMessage.connect(function listen(_, { header, content }) {
            if (header.msg_type !== "stream" || !(seen += content.text).includes(text)) return;
            session.kernel.iopubMessage.disconnect(listen);
            resolve(seen);
          });
        }),
      );
    },
    /** Interrupts by "message" or by "signal", Jupyter's two modes. */
    async interrupt(mode = "message") {
      if (mode === "signal") session.process.kill("SIGINT");
      else await session.interrupt();
    },
    async close() {
      await session.close();
      if (!cwd) rmSync(folder, { recursive: true, force: true });
    },
  };
}
