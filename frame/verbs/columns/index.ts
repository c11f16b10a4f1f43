import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { adding } from "./add.js";
import { converting } from "./convert.js";
import { moving } from "./move.js";
import { parsing } from "./parse.js";
import { renaming } from "./rename.js";
import { reordering } from "./reorder.js";
import { replacing } from "./replace.js";
import { selecting } from "./select.js";
import { updating } from "./update.js";

addMethods(framePrototype, selecting, adding, renaming, moving, reordering);
addMethods(framePrototype, replacing, updating, converting, parsing);
