// Loads the compiler, with V8's bytecode from an earlier start if there is any. Import it before "typescript".
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const CHECKSUM_BYTES = 4;
/** A real cache has under a tenth of this size. */
const MAX_BYTES = 2 ** 28;

const compilerPath = require.resolve("typescript");
// The kernel sets this when it starts the engine again after a crash. Programs that cells start must not inherit it.
const distrusted = process.env.TYPEFRAME_RENEW_CODE_CACHE !== undefined;
delete process.env.TYPEFRAME_RENEW_CODE_CACHE;
/** The compiler's script, while its bytecode has yet to be saved. */
let unsaved = require.cache[compilerPath] ? undefined : load();

/**
 * Names all that the bytecode depends on. V8's own checks are too weak: they compare only the source's length, and a
 * tag that Node 20.19 and 20.20 share although each crashes on the other's bytecode.
 */
function cacheKey(source: Buffer): string {
  const node = [process.versions, process.platform, process.arch, process.config, cachedDataVersionTag()];
  const hash = createHash("sha256").update(JSON.stringify([node, source.length, crc32(source)]));
  return `typescript-${process.version}-${hash.digest("hex").slice(0, 16)}`;
}

function cachePath(key: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "typeframe", `${key}.bin`);
}

/** V8 crashes on damaged bytecode. The key is part of the sum, so that another Node's file fails it under any name. */
function checksum(key: string, bytecode: Buffer): number {
  return crc32(bytecode, crc32(key));
}

function readCache(key: string): Buffer | undefined {
  try {
    const stats = statSync(cachePath(key));
    // Reading a pipe or a device might never end.
    if (!stats.isFile() || stats.size > MAX_BYTES) return undefined;
    const file = readFileSync(cachePath(key));
    const bytecode = file.subarray(CHECKSUM_BYTES);
    return file.readUInt32LE() === checksum(key, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function load(): { script: Script; key: string } | undefined {
  const source = readFileSync(compilerPath);
  const key = cacheKey(source);
  const cachedData = distrusted ? undefined : readCache(key);
  const script = new Script(Module.wrap(source.toString()), { filename: compilerPath, cachedData });
  const module = new Module(compilerPath);
  const run = script.runInThisContext() as (...values: unknown[]) => void;
  run(module.exports, createRequire(compilerPath), module, compilerPath, dirname(compilerPath));
  require.cache[compilerPath] = Object.assign(module, { filename: compilerPath, loaded: true });
  return cachedData && !script.cachedDataRejected ? undefined : { script, key };
}

/** Saves the bytecode for later starts. It holds only the functions that have run, so call it after a cell has. */
export function saveCodeCache(): void {
  if (!unsaved) return;
  const { script, key } = unsaved;
  unsaved = undefined;
  try {
    const bytecode = script.createCachedData();
    const sum = Buffer.alloc(CHECKSUM_BYTES);
    sum.writeUInt32LE(checksum(key, bytecode));
    replaceFile(cachePath(key), Buffer.concat([sum, bytecode]));
  } catch {
    // Without a folder to write in, each start is a little slower.
  }
}

/** Another kernel may be starting, and must not read half a file. */
function replaceFile(path: string, bytes: Buffer): void {
  const partial = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(partial, bytes, { flag: "wx" });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
