// Compiles the source to dist/. Type checking is `npm run typecheck`, so that installing stays quick.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

execFileSync(process.execPath, [tsc, "--project", root, "--noCheck"], { stdio: "inherit" });

const files = ["frame/io/parquet/wasm/index.ts", "--outFile", "dist/frame/io/parquet/kernels.wasm"];
const target = ["-O3", "--enable", "simd", "--runtime", "stub"];
// Without a base, the optimiser assumes that the first kilobyte is never used.
const memory = ["--importMemory", "--noExportMemory", "--memoryBase", "16"];
const { error } = await asc.main([...files, "--baseDir", root, ...target, ...memory], {
  stderr: process.stderr,
});
if (error) throw error;

// tsc leaves the output of deleted sources behind, and it would be packed.
for (const file of readdirSync(dist, { recursive: true })) {
  const source = file.replace(/\.(js|d\.ts)$/, ".ts");
  if (source !== file && !existsSync(join(root, source))) rmSync(join(dist, file));
}
chmodSync(join(dist, "kernel/cli/main.js"), 0o755);
