import type { Adding } from "./add.js";
import type { Renaming } from "./rename.js";
import type { Selecting } from "./select.js";

export interface ColumnVerbs extends Selecting, Adding, Renaming {}
