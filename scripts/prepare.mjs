// npm's `prepare` step: builds the package, or explains the one way of installing in which npm cannot.
//
// To build from a git URL, npm clones it and runs `npm install` in the clone. That inner npm inherits --global,
// so it installs no compiler there, and swaps the folder that the outer npm is filling for a link to the clone.
import { existsSync } from "node:fs";

const { npm_config_global, npm_config_location, _PACOTE_NO_PREPARE_: gitUrls } = process.env;
const isGlobal = npm_config_global === "true" || npm_config_location === "global";

if (gitUrls && isGlobal && !existsSync("node_modules/typescript")) {
  const url = gitUrls.split("\n").at(-1);
  console.error("npm cannot build a package from a git URL during a global install. Let it pack first:\n");
  console.error(`  npm install --global "$(npm pack --silent '${url}')"\n`);
  process.exit(1);
}
await import("./build.mjs");
