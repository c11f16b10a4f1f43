import zlib from "node:zlib";

/** Unpacks to `size` bytes, or to fewer if the data is damaged. */
export type Unzstd = (packed: Uint8Array, size: number) => Uint8Array;

type NativeZstd = (packed: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

let loading: Promise<Unzstd> | undefined;

/** Node has Zstandard from 22.15 on. Before that, it is the reference decoder as WebAssembly. */
export function loadZstd(): Promise<Unzstd> {
  return (loading ??= load());
}

async function load(): Promise<Unzstd> {
  const native = (zlib as { zstdDecompressSync?: NativeZstd }).zstdDecompressSync;
  if (native) return (packed, size) => native(packed, { maxOutputLength: Math.max(1, size) });
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  return (packed, size) => (size === 0 ? new Uint8Array() : decoder.decode(packed, size));
}
