import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const prefix = fileURLToPath(new URL("../../.cache/trino", import.meta.url));
export const java = join(prefix, "lib", "jvm", "bin", "java");
export const server = join(prefix, "opt", "trino-server");

export const isInstalled = () =>
  existsSync(java) && existsSync(server) && existsSync(join(prefix, "conda-meta", "history"));

/** Installs conda-forge's Trino, with its Java, into .cache/trino. */
export function installTrino() {
  if (isInstalled()) return;
  rmSync(prefix, { recursive: true, force: true });
  const args = [
    "create",
    "--yes",
    "--quiet",
    "--prefix",
    prefix,
    "--override-channels",
    "--channel",
    "conda-forge",
    "trino-server=434",
  ];
  console.log("Installing Trino into .cache/trino. It is a download of about 750 MB.");
  for (const program of ["micromamba", "mamba", "conda"]) {
    const { error, status } = spawnSync(program, args, { stdio: "inherit" });
    if (error?.code === "ENOENT") continue;
    if (status === 0) return;
    throw new Error(`${program} could not install Trino.`);
  }
  throw new Error("Trino is installed with micromamba, mamba or conda, and none of them is on the PATH.");
}
