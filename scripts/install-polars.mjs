// Polars' platform package asks for Node 22, so npm leaves it out on Node 20, where it runs all the same.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const libc = process.report.getReport().header.glibcVersionRuntime ? "-gnu" : "-musl";
const suffix = { linux: libc, win32: "-msvc" }[process.platform] ?? "";
const name = `nodejs-polars-${process.platform}-${process.arch}${suffix}`;
const version = require("../package.json").devDependencies["nodejs-polars"];

try {
  require.resolve(name);
} catch {
  execFileSync("npm", ["install", "--no-save", "--ignore-scripts", `${name}@${version}`], {
    stdio: "inherit",
    shell: process.platform === "win32",
  });
}
