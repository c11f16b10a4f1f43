import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { exploding } from "./explode.js";
import { flattening } from "./flatten.js";
import { gathering } from "./gather.js";
import { grouping } from "./group.js";
import { imploding } from "./implode.js";
import { merging } from "./merge.js";
import { splitting } from "./split.js";
import { transposing } from "./transpose.js";
import { unfolding } from "./unfold.js";

addMethods(framePrototype, grouping, flattening, exploding, imploding, splitting, merging, unfolding);
addMethods(framePrototype, gathering, transposing);
