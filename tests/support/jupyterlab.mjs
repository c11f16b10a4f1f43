// A real JupyterLab from .venv, on loopback, with the kernel installed and all its files in a temporary folder.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** JupyterLab would otherwise ask the network for news, updates and extensions. */
const OFFLINE = [
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
];

const SETTINGS = {
  "apputils-extension/notification": { fetchNews: "false" },
  "apputils-extension/themes": { "adaptive-theme": true },
  // Cells that are out of sight are otherwise not in the page.
  "notebook-extension/tracker": { windowingMode: "none" },
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Serves the empty `folder`. Its theme follows the page's colour scheme. */
export async function startJupyterLab() {
  const home = mkdtempSync(join(tmpdir(), "typeframe-lab-"));
  const folder = join(home, "notebooks");
  mkdirSync(folder);
  for (const [name, settings] of Object.entries(SETTINGS)) {
    const file = join(home, "settings", "@jupyterlab", `${name}.jupyterlab-settings`);
    mkdirSync(join(file, ".."), { recursive: true });
    writeFileSync(file, JSON.stringify(settings));
  }
  execFileSync(process.execPath, [join(root, "dist/kernel/cli/main.js"), "install", "--prefix", home]);
  const [port, token] = [await freePort(), randomUUID()];
  const env = {
    ...process.env,
    JUPYTER_TOKEN: token,
    JUPYTER_CONFIG_PATH: join(root, "jupyter-config"),
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_DATA_DIR: join(home, "share", "jupyter"),
    JUPYTERLAB_SETTINGS_DIR: join(home, "settings"),
    JUPYTERLAB_WORKSPACES_DIR: join(home, "workspaces"),
  };
  const python = join(root, ".venv/bin/python");
  const asRoot = process.getuid?.() === 0 ? ["--allow-root"] : [];
  const place = ["--ip=127.0.0.1", `--port=${port}`, "--port-retries=0", "--no-browser"];
  const args = ["-m", "jupyterlab", ...place, ...asRoot, ...OFFLINE, "--expose-app-in-browser"];
  const server = spawn(python, args, { cwd: folder, env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(server, "exit");
  let log = "";
  await new Promise((resolve, reject) => {
    server.stderr.on("data", (chunk) => (log += chunk).includes("is running at") && resolve());
    exited.then(() => reject(new Error(`JupyterLab ended:\n${log}`)), reject);
  });
  return {
    folder,
    url: (path = "") => `http://127.0.0.1:${port}/lab${path && `/tree/${path}`}?token=${token}`,
    /** Runs another of Jupyter's programs, such as nbconvert, in the same folder and with the same trust. */
    python: (...words) => execFileSync(python, ["-m", ...words], { cwd: folder, env, stdio: "pipe" }),
    async close() {
      server.kill("SIGTERM");
      await exited;
      rmSync(home, { recursive: true, force: true });
    },
  };
}
