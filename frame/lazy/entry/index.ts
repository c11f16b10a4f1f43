// The ways into an engine and out of it.
import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { lazyCast } from "../cast.js";
import { lazyText, shownPrototypes } from "../display.js";
import { lazyPrototype } from "../handle.js";
import { lazyOutputs, toLazy } from "../output/index.js";
import { lazyPlotting } from "../plot/index.js";

export { connect, type ConnectOptions, type Database } from "../connect/index.js";
export type { LazyChart } from "../plot/chart.js";
export { scan, type ScanOptions } from "../scan/index.js";

addMethods(lazyPrototype, lazyOutputs, lazyCast, lazyPlotting);
for (const prototype of shownPrototypes) addMethods(prototype, lazyText);
addMethods(framePrototype, toLazy);
