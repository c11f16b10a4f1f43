import { framePrototype } from "../handles/frame.js";
import { addMethods } from "../handles/methods.js";
import { addFormats } from "./formats/format.js";
import { writers } from "./methods.js";
import { csv, json } from "./text-formats.js";

export * from "./binary.js";
export { read, readCsv, readJson } from "./read.js";

addFormats(csv, json);
addMethods(framePrototype, writers);
