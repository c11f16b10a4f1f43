import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { TypeframeError } from "../../frame/messages/error.js";
import { parseCommand } from "./arguments.js";
import { prefixDataFolder, specFolder, sysPrefix, userDataFolder } from "./jupyter-paths.js";

const TEMPLATE = join(dirname(require.resolve("typeframe/package.json")), "jupyter-config", "kernel");

export const MAIN_SCRIPT = join(__dirname, "main.js");

function chooseDataFolder(args: string[]): string {
  const { values } = parseCommand("install", args, {
    user: { type: "boolean" },
    "sys-prefix": { type: "boolean" },
    prefix: { type: "string" },
  });
  if (Object.keys(values).length > 1) {
    throw new TypeframeError("install", "give only one of --user, --sys-prefix and --prefix.");
  }
  if (values.prefix === "") throw new TypeframeError("install", "--prefix needs a folder.");
  if (values.prefix) return prefixDataFolder(values.prefix);
  if (!values["sys-prefix"]) return userDataFolder();
  const prefix = sysPrefix();
  if (prefix) return prefixDataFolder(prefix);
  throw new TypeframeError(
    "install",
    "--sys-prefix found no active Python environment, and no jupyter on the PATH.",
    { hint: "Activate one, or name its folder with --prefix DIR." },
  );
}

/** `typeframe install` */
export function installCommand(args: string[]): number {
  const folder = specFolder(chooseDataFolder(args));
  const spec = JSON.parse(readFileSync(join(TEMPLATE, "kernel.json"), "utf8")) as { argv: string[] };
  // Whole paths, because Jupyter's PATH often has another Node, or none.
  spec.argv.splice(0, 1, process.execPath, MAIN_SCRIPT);
  try {
    cpSync(TEMPLATE, folder, { recursive: true });
    writeFileSync(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
  } catch (cause) {
    const hint = "Choose a place that you may write to, with --user or --prefix DIR.";
    throw new TypeframeError("install", `cannot write to ${folder} (${(cause as Error).message}).`, {
      hint,
      cause,
    });
  }
  console.log(`Installed the typeframe kernel in ${folder}`);
  return 0;
}
