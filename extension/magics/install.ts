import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { TypeframeError } from "../../frame/messages/error.js";
import type { Magic, MagicContext } from "./magic.js";

export const install: Magic = {
  usage: "PACKAGE…",
  summary: "Adds npm packages, with their types, in the notebook's folder.",
  async run(argument, context) {
    const specs = (argument.match(/"[^"]*"|\S+/g) ?? []).map((spec) => spec.replace(/^"|"$/g, ""));
    const option = specs.find((spec) => spec.startsWith("-"));
    if (specs.length === 0 || option) {
      throw new TypeframeError("%install", option ? `${option} is not a package` : "no package is named", {
        hint: "Write, for example: %install d3-array lodash@4",
      });
    }
    const before = dependencies(context.rootDir);
    const { ok, log } = await npmInstall(specs, context);
    if (!ok) throw new TypeframeError("%install", `npm could not install ${specs.join(" ")}`, { hint: log });
    const changed = Object.entries(dependencies(context.rootDir)).filter(
      ([name, range]) => before[name] !== range,
    );
    context.print(log);
    for (const [name] of changed) {
      if (name in before)
        context.print(`If ${name} has been imported, restart the kernel to load this version.`);
      if (name.startsWith("@types/") || context.hasTypes(name)) continue;
      const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
      // A package from a file or git may be unrelated to the registry's package of that name, and so to its `@types`.
      const fromRegistry = specs.some((spec) => spec === name || /^@[^:/]*$/.test(spec.replace(name, "")));
      const added = fromRegistry && (await npmInstall([types], context)).ok;
      context.print(
        added ? `Added ${types} for its types.` : `${name} has no types, so its exports are any.`,
      );
    }
  },
};

function dependencies(folder: string): Record<string, string> {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return {};
  return (
    (JSON.parse(readFileSync(path, "utf8")) as { dependencies?: Record<string, string> }).dependencies ?? {}
  );
}

/** Runs npm without a shell. `--prefix` keeps it from climbing to a project above the notebook's folder. */
function npmInstall(specs: readonly string[], context: MagicContext): Promise<{ ok: boolean; log: string }> {
  const { rootDir, signal } = context;
  const nodeDir = dirname(process.execPath);
  // On Windows `npm` is a batch file, which only a shell could start.
  const [command, ...script] =
    process.platform === "win32"
      ? [process.execPath, join(nodeDir, "node_modules/npm/bin/npm-cli.js")]
      : ["npm"];
  const args = [...script, "install", "--prefix", rootDir, "--no-audit", "--no-fund", "--", ...specs];
  const env = { ...process.env, PATH: `${nodeDir}${delimiter}${process.env.PATH ?? ""}` };
  return new Promise((resolve, reject) => {
    const npm = spawn(command, args, { cwd: rootDir, env, signal, stdio: ["ignore", "pipe", "pipe"] });
    let log = "";
    for (const stream of [npm.stdout, npm.stderr])
      stream.setEncoding("utf8").on("data", (text) => (log += text));
    npm.on("error", (cause) => reject(new TypeframeError("%install", `could not run npm: ${cause.message}`)));
    npm.on("close", (status) => {
      context.rescanPackages();
      resolve({ ok: status === 0, log: log.trim() });
    });
  });
}
