// The declarations name Buffer, so a program that uses them needs the types of Node.
/// <reference types="node" preserve="true" />
// The one place where frame/ meets extension/: values learn to show themselves, in any Jupyter kernel for JavaScript.
export * from "./frame/index.js";

import { addMethods } from "./frame/handles/methods.js";
import { Schema } from "./frame/types/schema.js";
import { ChartHandle } from "./frame/presentation/plot/chart.js";
import { viewPrototypes } from "./frame/presentation/prototypes.js";
import { shownPrototypes } from "./frame/lazy/display.js";

const DISPLAY = Symbol.for("Jupyter.display");

/* eslint-disable @typescript-eslint/no-require-imports -- loaded on first use, and a table's display is synchronous */
const tables = (): typeof import("./extension/display/bundle.js") => require("./extension/display/bundle.js");
const charts = (): typeof import("./extension/charts/bundle.js") => require("./extension/charts/bundle.js");
/* eslint-enable @typescript-eslint/no-require-imports */

for (const prototype of [...viewPrototypes, Schema.prototype, ...shownPrototypes]) {
  addMethods(prototype, {
    [DISPLAY](this: object): unknown {
      return tables().ownBundle(this);
    },
  });
}

addMethods(ChartHandle.prototype, {
  [DISPLAY](this: ChartHandle): unknown {
    return charts().chartBundle(this);
  },
  toSvg(this: ChartHandle): Promise<string> {
    return charts().toSvg(this.spec);
  },
});
