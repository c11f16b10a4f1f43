import { cellsOf } from "../../engine/values/cells.js";
import { booleanData, type Data } from "../../storage/data.js";
import { fromBigInts } from "./integers.js";
import { fromPeriods } from "./periods.js";
import type { Place } from "./place.js";

/** An extension type of Arrow: a name that gives a stored type another meaning, and its settings, mostly as JSON. */
export interface Extension {
  readonly name: string;
  readonly settings?: string;
}

/** Polars writes integers of 128 bits, which the format lacks. We read them as 16 bytes with one of these names. */
export const INT128: string = "typeframe.int128";
export const UINT128: string = "typeframe.uint128";

export const EXTENSION_KEY: string = "ARROW:extension:name";

/** The extension type in a field's metadata. */
export function extensionOf(metadata: ReadonlyMap<string, string>): Extension | undefined {
  const name = metadata.get(EXTENSION_KEY);
  return name ? { name, settings: metadata.get("ARROW:extension:metadata") } : undefined;
}

/** The values that a column of an extension type means, or else the stored ones, with a notice. */
export function fromExtension(place: Place, extension: Extension | undefined, stored: Data): Data {
  if (!extension) return stored;
  const { name, settings } = extension;
  if ((name === "arrow.json" || name === "arrow.uuid") && stored.type === "string") return stored;
  if (name === INT128 || name === UINT128) return wideIntegers(place, stored, name === INT128);
  if (name === "arrow.bool8" && stored.type === "int")
    return booleanData(
      Uint8Array.from(stored.values, (value) => (value ? 1 : 0)),
      stored.validity,
    );
  const periods = name === "pandas.period" && fromPeriods(place, stored, settings ?? "");
  if (periods) return periods;
  const details = settings && settings.length <= 100 && settings !== "{}" ? ` ${settings}` : "";
  place.notify(`has the extension type ${name}${details}, and was read as the plain values that store it.`);
  return stored;
}

function wideIntegers(place: Place, stored: Data, signed: boolean): Data {
  const values = (cellsOf(stored) as (Uint8Array | null)[]).map((bytes) => {
    if (bytes === null) return null;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const high = signed ? view.getBigInt64(8, true) : view.getBigUint64(8, true);
    return (high << 64n) | view.getBigUint64(0, true);
  });
  return fromBigInts(place, values, stored.validity);
}
