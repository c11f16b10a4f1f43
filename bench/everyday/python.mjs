import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CACHE } from "../harness/cache.mjs";

const PACKAGES = ["polars", "pandas", "pyarrow", "tpchgen-cli"];
const CHECK = "import sys, importlib.metadata as m; [m.version(name) for name in sys.argv[1:]]";

const programIn = (venv, name) =>
  process.platform === "win32" ? join(venv, "Scripts", `${name}.exe`) : join(venv, "bin", name);
const isComplete = (venv) => spawnSync(programIn(venv, "python"), ["-c", CHECK, ...PACKAGES]).status === 0;

function install(venv) {
  console.error(`Installing ${PACKAGES.join(", ")} in ${venv}`);
  const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", 2, 2] });
  if (!existsSync(programIn(venv, "pip")))
    run(process.platform === "win32" ? "python" : "python3", "-m", "venv", venv);
  run(programIn(venv, "pip"), "install", "--quiet", ...PACKAGES);
  return venv;
}

let found;

/** A program of the project's .venv if that has the peers, or else of an environment that is made in the cache. */
export function pythonProgram(name) {
  const own = join(CACHE, "venv");
  found ??= [fileURLToPath(new URL("../../.venv", import.meta.url)), own].find(isComplete) ?? install(own);
  return programIn(found, name);
}
