import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { filling } from "./fill.js";
import { groupByPrototype } from "../grouping/handle.js";

for (const prototype of [framePrototype, groupByPrototype]) addMethods(prototype, filling);
