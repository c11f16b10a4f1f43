// Opens notebooks/ in JupyterLab, from a private Python environment in .venv. Further arguments go to JupyterLab.
import { spawn, spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const environment = join(root, ".venv");
const windows = process.platform === "win32";
const programs = join(environment, windows ? "Scripts" : "bin");
const python = join(programs, "python");

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(failure, program, ...args) {
  if (spawnSync(program, args, { stdio: "inherit" }).status !== 0) fail(failure);
}

if (!succeeds(python, "-c", "import jupyterlab")) {
  if (!succeeds(python, "-m", "pip", "--version")) {
    const recent = "import sys; sys.exit(sys.version_info < (3, 9))";
    const system = ["python3", "python", "py"].find((name) => succeeds(name, "-c", recent));
    if (!system)
      fail("JupyterLab needs Python 3.9 or later, and none is on the PATH. `npm start` needs no Python.");
    console.log(`Making a Python environment in ${environment}`);
    run(
      "Python could not make it. On Debian and Ubuntu: apt install python3-venv",
      system,
      "-m",
      "venv",
      environment,
    );
  }
  console.log("Installing JupyterLab, once. This takes a minute.");
  run("pip could not install JupyterLab.", python, "-m", "pip", "install", "--quiet", "jupyterlab>=4.4,<5");
}
const command = join(root, "dist", "kernel", "cli", "main.js");
run(
  "The kernel is not registered. `npm ci` builds it.",
  process.execPath,
  command,
  "install",
  "--prefix",
  environment,
);

const first = (folder, name) => [folder, process.env[name]].filter(Boolean).join(delimiter);
const env = {
  ...process.env,
  PATH: first(programs, "PATH"),
  JUPYTER_CONFIG_PATH: first(join(root, "jupyter-config"), "JUPYTER_CONFIG_PATH"),
};
// Containers often have no other user.
const asRoot = process.getuid?.() === 0 ? ["--allow-root"] : [];
const args = ["-m", "jupyterlab", ...asRoot, ...process.argv.slice(2)];
const lab = spawn(python, args, { cwd: join(root, "notebooks"), env, stdio: "inherit" });
// Ctrl-C reaches JupyterLab from the terminal, and it asks before it stops.
process.on("SIGINT", () => {});
process.on("SIGTERM", () => lab.kill("SIGTERM"));
lab.on("exit", (code) => process.exit(code ?? 1));
