// Where Jupyter looks for kernels, by the rules of jupyter_core.paths, worked out without Python.
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";

export const KERNEL_NAME = "typeframe";

export function findProgram(name: string): string | undefined {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => resolve(folder, name + ending)))
    .find(isFile);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32")
    return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

/** Python's `sys.prefix`: the active environment, or else the one that holds `jupyter`. */
export function sysPrefix(): string | undefined {
  const jupyter = findProgram("jupyter");
  return process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX || (jupyter && dirname(dirname(jupyter)));
}

export function prefixDataFolder(prefix: string): string {
  return resolve(prefix, "share", "jupyter");
}

export function specFolder(dataFolder: string): string {
  return resolve(dataFolder, "kernels", KERNEL_NAME);
}

/** In the order in which Jupyter searches them. */
export function dataFolders(): string[] {
  const { JUPYTER_PATH = "", PROGRAMDATA = "" } = process.env;
  const prefix = sysPrefix();
  const environment = prefix ? [prefixDataFolder(prefix)] : [];
  const isVirtual = prefix && (isFile(join(prefix, "pyvenv.cfg")) || prefix === process.env.CONDA_PREFIX);
  return [
    ...JUPYTER_PATH.split(delimiter).filter(Boolean),
    ...(isVirtual ? [...environment, userDataFolder()] : [userDataFolder(), ...environment]),
    ...(process.platform === "win32"
      ? [join(PROGRAMDATA, "jupyter")]
      : ["/usr/local", "/usr"].map(prefixDataFolder)),
  ];
}
