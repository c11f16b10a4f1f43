import zlib from "node:zlib";
import type { CompressionCodec } from "hyparquet";
import type { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { packSnappy } from "./pack-snappy.js";

const BROTLI = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } };

interface Codec {
  readonly name: CompressionCodec;
  /** Appends the packed bytes. */
  pack(bytes: Uint8Array, out: ByteBuffer): void;
}

/** The values of the option `compression`. */
export const CODECS: Readonly<Record<string, Codec>> = {
  snappy: { name: "SNAPPY", pack: packSnappy },
  gzip: { name: "GZIP", pack: (bytes, out) => out.append(zlib.gzipSync(bytes)) },
  brotli: { name: "BROTLI", pack: (bytes, out) => out.append(zlib.brotliCompressSync(bytes, BROTLI)) },
  none: { name: "UNCOMPRESSED", pack: (bytes, out) => out.append(bytes) },
};
