import type { GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { groupRows } from "../../engine/keys/groups.js";
import { counted, thousands } from "../table/cell-text.js";
import { hasPlace } from "../table/measure.js";
import { sampleRows } from "../table/sample.js";
import { type Axis, axisOf, colorAxisOf, MOST_POINTS } from "./axis.js";
import { isOrdered } from "./categories.js";
import type { ChartHandle } from "./chart.js";
import type { Reduced } from "./reduced.js";
import { Request, type ChannelColumn } from "./request.js";

/**
 * A numeric `color` with at most this many distinct values, such as a number of cylinders, is treated as categories.
 */
export const FEW_NUMBERS: number = 8;

export function scatter(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request("scatter", frame, options, ["x", "y", "color", "limit"], reduced);
  const [x, y] = ["x", "y"].map((channel) => axisOf(request, channel, request.column(channel)));
  const source = request.optional("color");
  const color = source && shadesOf(request, source);
  const drawable = allocate(Int32Array, request.length);
  let count = 0;
  for (let i = 0; i < request.length; i++) {
    if (hasPlace(x.measure, i) && hasPlace(y.measure, i) && (!color || hasPlace(color.measure, i)))
      drawable[count++] = i;
  }
  request.leftOut(request.length - count);
  const sample = sampleRows(count, request.count("limit") ?? MOST_POINTS);
  const total = reduced?.total ?? count;
  if (sample.length < total)
    request.notes.push(`A sample of ${thousands(sample.length)} of ${counted(total, "row")}`);
  const values = Array.from(sample, (k) => {
    const at = ({ show, measure }: Axis): unknown => show(measure.values[drawable[k]]);
    return { x: at(x), y: at(y), color: color && at(color) };
  });
  const mark = { type: "circle", tooltip: true, size: values.length > 1000 ? 14 : 40 };
  return request.chart(
    values,
    { mark, encoding: { x: x.encoding, y: y.encoding, color: color?.encoding } },
    520,
    320,
  );
}

function shadesOf(request: Request, source: ChannelColumn): Axis {
  const { data } = source;
  const isMany = (column: typeof data): boolean => groupRows([column], column.length).count > FEW_NUMBERS;
  if (!isOrdered(data) || (!isMany(take(data, sampleRows(data.length, 1000))) && !isMany(data))) {
    return colorAxisOf(request, source);
  }
  const axis = axisOf(request, "color", source);
  return {
    ...axis,
    encoding: { ...axis.encoding, scale: { ...(axis.encoding.scale as object), scheme: "viridis" } },
  };
}
