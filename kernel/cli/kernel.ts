import { EngineProcess } from "../protocol/engine-process.js";
import { parseCommand } from "./arguments.js";

/** `typeframe kernel CONNECTION_FILE` */
export async function kernelCommand(args: string[]): Promise<number> {
  // Front ends may add arguments of their own, as `jupyter run` does with its file names.
  const { operand } = parseCommand("kernel", args.slice(0, 1), {}, "CONNECTION_FILE");
  // The engine loads the compiler while this process loads ZeroMQ.
  const engine = new EngineProcess();
  process.on("SIGINT", () => engine.interrupt());
  try {
    const { serve } = await import("../protocol/kernel.js");
    return await serve(operand, engine);
  } finally {
    await engine.stop();
  }
}
