import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
import { adding } from "./add.js";
import { renaming } from "./rename.js";
import { selecting } from "./select.js";

addMethods(framePrototype, selecting, adding, renaming);
