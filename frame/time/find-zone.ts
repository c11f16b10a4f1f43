import { requireOptions } from "../messages/arguments.js";
import { closest } from "../messages/closest.js";
import { showValue, TypeframeError } from "../messages/error.js";
import { offsetIn, UTC, Zone } from "./zone.js";

export interface ZoneOption {
  /** The time zone: an IANA name such as `"Europe/Berlin"`, or an offset such as `"+05:30"`. The default is UTC. */
  readonly zone?: string;
}

const zones = new Map<unknown, Zone>([["UTC", UTC]]);

/** The zone of this name, or UTC for `undefined`. An unknown name is an error, which suggests the nearest. */
export function requireZone(verb: string, name: unknown): Zone {
  if (name === undefined) return UTC;
  const known = zones.get(name);
  if (known) return known;
  const zone = typeof name === "string" ? makeZone(name) : undefined;
  if (zone) return zones.set(name, zone).get(name)!;
  const guess = typeof name === "string" ? nearestZone(name) : undefined;
  throw new TypeframeError(
    verb,
    `no time zone ${showValue(name)}.${guess ? ` Did you mean "${guess}"?` : ""}`,
    {
      hint: 'Give an IANA name such as "America/New_York", an offset such as "+05:30", or "UTC".',
    },
  );
}

const ONLY_ZONE: readonly string[] = ["zone"];

/** The zone in a call's options, which may have the `known` keys. */
export function zoneIn(verb: string, options: unknown, known: readonly string[] = ONLY_ZONE): Zone {
  if (options === undefined) return UTC;
  if (typeof options !== "object" || options === null) {
    throw new TypeframeError(verb, `the options must be an object, but are ${showValue(options)}`, {
      hint: 'Give a zone as { zone: "Europe/Berlin" }.',
    });
  }
  for (const key in options) if (!known.includes(key)) requireOptions(verb, options, known);
  return requireZone(verb, (options as ZoneOption).zone);
}

/** Intl also knows abbreviations that IANA does not, and takes "BST" for Bangladesh. */
const AMBIGUOUS = /^(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[a-z]{3}$/i;

function makeZone(name: string): Zone | undefined {
  if (/^[+-]([01]\d|2[0-3])(:?[0-5]\d)?$/.test(name)) return new Zone(name, offsetIn(name));
  if (AMBIGUOUS.test(name)) return undefined;
  try {
    const rules = new Intl.DateTimeFormat("en-US", {
      timeZone: name,
      timeZoneName: "longOffset",
      second: "numeric",
    });
    return rules.resolvedOptions().timeZone === "UTC" ? UTC : new Zone(name, rules);
  } catch {
    return undefined;
  }
}

function nearestZone(name: string): string | undefined {
  const names = Intl.supportedValuesOf("timeZone");
  const cityOf = (zone: string): string => zone.slice(zone.lastIndexOf("/") + 1);
  const spelt = name.trim().replaceAll(" ", "_");
  const cities = names.map(cityOf);
  const inCity = (city: string | undefined): string | undefined => names[cities.indexOf(city!)];
  // The list has some cities only by a former name, such as Calcutta for Kolkata.
  const renamed = [...new Set(names.map((zone) => zone.split("/")[0]))].map(
    (area) => `${area}/${cityOf(spelt)}`,
  );
  return (
    inCity(cities.find((city) => city.toLowerCase() === cityOf(spelt).toLowerCase())) ??
    renamed.find(makeZone) ??
    closest(spelt, ["UTC", ...names]) ??
    inCity(closest(cityOf(spelt), cities))
  );
}
