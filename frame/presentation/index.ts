import { dataOf, framePrototype } from "../handles/frame.js";
import { addMethods } from "../handles/methods.js";
import type { AnyFrame } from "../handles/types.js";
import { Formatted } from "./format/formatted.js";
import { plotOf } from "./plot/plot.js";
import { textMethods } from "./table/to-text.js";
import { viewPrototypes } from "./prototypes.js";

export type { CellStyle } from "./format/types.js";
export type { Chart } from "./plot/chart.js";
export type { DisplayOptions } from "./table/settings.js";

for (const prototype of viewPrototypes) addMethods(prototype, textMethods);

addMethods(framePrototype, {
  format(this: AnyFrame, ...columns: readonly unknown[]): object {
    return new Formatted(this).format(...columns);
  },
  get plot(): object {
    return plotOf(dataOf(this as unknown as AnyFrame));
  },
});
