import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { TypeframeError } from "../../frame/messages/error.js";
import { type NotebookFile, readNotebook } from "../client/notebook.js";
import { runNotebook } from "../client/run-notebook.js";
import type { KernelSession } from "../client/session.js";
import { parseCommand } from "./arguments.js";
import { KERNEL_NAME } from "./jupyter-paths.js";
import { showProgress } from "./progress.js";

const INTERRUPTED = 130;
const LINGER = 500;

/** Checks that an output file can be written, before any cell has run. */
function prepare(target: string): void {
  if (existsSync(target) && statSync(target).isDirectory()) {
    throw new TypeframeError("run", `cannot write ${target}: it is a folder.`);
  }
  try {
    mkdirSync(dirname(target), { recursive: true });
    accessSync(existsSync(target) ? target : dirname(target), constants.W_OK);
  } catch (cause) {
    throw new TypeframeError("run", `cannot write ${target}: ${(cause as Error).message}.`, { cause });
  }
}

function isSameFile(a: string, b: string): boolean {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  return real(a) === real(b);
}

async function start(file: string, server?: string): Promise<KernelSession> {
  if (server === undefined) {
    return (await import("../client/local.js")).startLocalKernel({ cwd: dirname(resolve(file)) });
  }
  const token = process.env.JUPYTER_TOKEN || process.env.JUPYTERHUB_API_TOKEN;
  return (await import("../client/remote.js")).startRemoteKernel(server, KERNEL_NAME, token);
}

async function save(
  notebook: NotebookFile,
  file: string,
  { output, html }: { output?: string; html?: string },
): Promise<void> {
  if (output) {
    const kernelspec = { name: KERNEL_NAME, display_name: "TypeScript (typeframe)", language: "typescript" };
    const metadata = { ...notebook.metadata, kernelspec };
    writeFileSync(output, `${JSON.stringify({ ...notebook, metadata }, null, 1)}\n`);
    console.log(`Wrote ${output}`);
  }
  if (html) {
    const { renderPage } = await import("./page/page.js");
    writeFileSync(html, renderPage(notebook, basename(file, ".ipynb")));
    console.log(`Wrote ${html}`);
  }
}

/** `typeframe run` */
export async function runCommand(args: string[]): Promise<number> {
  const text = { type: "string" } as const;
  const options = { output: text, html: text, server: text, "allow-errors": { type: "boolean" } } as const;
  const { values, operand: file } = parseCommand("run", args, options, "NB.ipynb");
  const { output, html } = values;
  const notebook = readNotebook(file);
  if (html && [file, output].some((other) => other && isSameFile(html, other))) {
    throw new TypeframeError("run", `--html would overwrite the notebook ${html}.`, {
      hint: "Give the page a name of its own.",
    });
  }
  for (const target of [output, html]) if (target) prepare(target);

  const session = await start(file, values.server);
  const stop = new AbortController();
  const interrupt = (): void => {
    stop.abort();
    session.interrupt().catch(() => {});
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    const failed = await runNotebook(session, notebook, {
      ...showProgress(!output && !html),
      allowErrors: values["allow-errors"],
      signal: stop.signal,
    });
    if (stop.signal.aborted) return INTERRUPTED;
    const hint = values["allow-errors"] ? "" : " --allow-errors goes on after an error in a cell.";
    if (failed) console.error(`run: cell ${failed.number} of ${file} failed.${hint}`);
    return failed ? 1 : 0;
  } catch (error) {
    console.error(` FAILED\n${(error as Error).message}`);
    return 1;
  } finally {
    await Promise.all([session.close(), save(notebook, file, values)]);
    // After a lost connection, @jupyterlab/services keeps a timer of up to 30 seconds that nothing can cancel.
    if (values.server) setTimeout(() => process.stdout.write("", () => process.exit()), LINGER).unref();
  }
}
