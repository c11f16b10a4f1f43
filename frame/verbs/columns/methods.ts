import type { Adding } from "./add.js";
import type { Converting } from "./convert.js";
import type { Filling } from "../filling/fill.js";
import type { Moving } from "./move.js";
import type { Parsing } from "./parse.js";
import type { Renaming } from "./rename.js";
import type { Reordering } from "./reorder.js";
import type { Replacing } from "./replace.js";
import type { Selecting } from "./select.js";
import type { Updating } from "./update.js";

export interface ColumnVerbs
  extends
    Selecting,
    Adding,
    Renaming,
    Moving,
    Reordering,
    Replacing,
    Updating,
    Filling,
    Converting,
    Parsing {}
