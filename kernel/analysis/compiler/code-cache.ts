// Loads the compiler, with V8's bytecode from an earlier start if there is any. Import it before "typescript".
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const compilerPath = require.resolve("typescript");
const checksumBytes = 4;
/** The compiler's script, while its bytecode has yet to be saved. */
let unsaved = require.cache[compilerPath] ? undefined : load();

/** V8 checks only the length of the source, so the name tells the rest. */
function cachePath(): string {
  const { version } = createRequire(compilerPath)("typescript/package.json") as { version: string };
  const name = `typescript-${version}-${statSync(compilerPath).size}-${cachedDataVersionTag()}.bin`;
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "typeframe", name);
}

function readCache(): Buffer | undefined {
  try {
    const file = readFileSync(cachePath());
    const bytecode = file.subarray(checksumBytes);
    // V8 would crash on damaged bytecode.
    return file.readUInt32LE() === crc32(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function load(): Script | undefined {
  const cachedData = readCache();
  const script = new Script(Module.wrap(readFileSync(compilerPath, "utf8")), {
    filename: compilerPath,
    cachedData,
  });
  const module = new Module(compilerPath);
  const run = script.runInThisContext() as (...values: unknown[]) => void;
  run(module.exports, createRequire(compilerPath), module, compilerPath, dirname(compilerPath));
  require.cache[compilerPath] = Object.assign(module, { filename: compilerPath, loaded: true });
  return cachedData && !script.cachedDataRejected ? undefined : script;
}

/** Saves the bytecode for later starts. It holds only the functions that have run, so call it after a cell has. */
export function saveCodeCache(): void {
  const script = unsaved;
  unsaved = undefined;
  if (!script) return;
  try {
    const path = cachePath();
    const bytecode = script.createCachedData();
    const checksum = Buffer.alloc(checksumBytes);
    checksum.writeUInt32LE(crc32(bytecode));
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // Another kernel may be starting, and must not read half a file.
    writeFileSync(`${path}.${process.pid}`, Buffer.concat([checksum, bytecode]));
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // Without a folder to write in, each start is a little slower.
  }
}
