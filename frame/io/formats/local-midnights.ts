import { LocalTimes } from "../../engine/text/local-times.js";
import { type Data, groupData, nestedLike, timeData } from "../../storage/data.js";
import type { Zone } from "../../time/zone.js";

/**
 * The files' columns, with dates made midnights in `zone` wherever another file has times in that column. So
 * "2024-04-01" means the same among many files as among the rows of one.
 */
export function withLocalMidnights<D extends Data>(parts: readonly D[], zone: Zone): D[] {
  const hasTimes = parts.some(({ type }) => type === "timestamp");
  const inner = new Map<string | null, Data[]>();
  // A list's items have no name.
  const childrenOf = (data: Data): [string | null, Data][] =>
    data.type === "group"
      ? data.names.map((name, i) => [name, data.columns[i]])
      : data.type === "list" || data.type === "frame"
        ? [[null, data.items]]
        : [];
  for (const [name, child] of parts.flatMap(childrenOf)) {
    if (!inner.has(name)) inner.set(name, []);
    inner.get(name)!.push(child);
  }
  const changed = new Map([...inner].map(([name, all]) => [name, withLocalMidnights(all, zone).values()]));
  const next = (name: string | null): Data => changed.get(name)!.next().value!;
  return parts.map((data: Data) => {
    if (data.type === "group") return groupData(data.names, data.names.map(next), data.length, data.validity);
    if (data.type === "list" || data.type === "frame")
      return nestedLike(data, data.offsets, next(null), data.validity);
    if (data.type !== "date" || !hasTimes) return data;
    return timeData("timestamp", new LocalTimes(zone).instantsAt(data.values, data.validity), data.validity);
  }) as D[];
}
