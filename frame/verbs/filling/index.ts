import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { filling } from "./fill.js";

addMethods(framePrototype, filling);
