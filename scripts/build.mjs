// Compiles the source to dist/. Type checking is `npm run typecheck`, so that installing stays quick.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

execFileSync(process.execPath, [tsc, "--project", root, "--noCheck"], { stdio: "inherit" });

// tsc leaves the output of deleted sources behind, and it would be packed.
for (const file of readdirSync(dist, { recursive: true })) {
  const source = file.replace(/\.(js|d\.ts)$/, ".ts");
  if (source !== file && !existsSync(join(root, source))) rmSync(join(dist, file));
}
chmodSync(join(dist, "kernel/cli/main.js"), 0o755);
