import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
import { addFormats } from "./format.js";
import { writers } from "./methods.js";
import { csv, json } from "./text-formats.js";

export * from "./binary.js";
export { read, readCsv, readJson } from "./read.js";

addFormats(csv, json);
addMethods(framePrototype, writers);
