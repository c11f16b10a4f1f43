import { inferColumn } from "../../engine/parsing/parse.js";
import { isAmount } from "../../engine/text/amounts.js";
import { textsOf } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import { type Data, type GroupData, nestedLike } from "../../storage/data.js";
import type { Task } from "../system/task.js";

/** For the formats that keep text as text: makes numbers of the columns of amounts, at any depth. */
export function withAmounts(task: Task, group: GroupData): GroupData {
  const parsed = (data: Data, name: string): Data => {
    if (data.type === "group")
      return { ...data, columns: data.columns.map((each, k) => parsed(each, data.names[k])) };
    if ("items" in data) return nestedLike(data, data.offsets, parsed(data.items, name), data.validity);
    if (
      data.type !== "string" ||
      !textsOf(data, nullTest({})).some((text) => text !== null && isAmount(text))
    )
      return data;
    return inferColumn(task.verb, data, { amounts: true, name, notify: (message) => task.notify(message) });
  };
  return parsed(group, "") as GroupData;
}
