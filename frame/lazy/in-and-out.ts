// The ways into an engine and out of it.
import { framePrototype } from "../handles/frame.js";
import { addMethods } from "../handles/methods.js";
import { lazyPrototype } from "./handle.js";
import { lazyOutputs, toLazy } from "./output/index.js";

export { connect, type ConnectOptions, type Database } from "./connect/index.js";
export { scan, type ScanOptions } from "./scan/index.js";

addMethods(lazyPrototype, lazyOutputs);
addMethods(framePrototype, toLazy);
