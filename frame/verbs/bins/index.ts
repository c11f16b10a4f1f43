import { columnPrototype } from "../../handles/column.js";
import { addMethods } from "../../handles/methods.js";
import { columnCut } from "./cut.js";

export type { CutOptions } from "./cut.js";

addMethods(columnPrototype, columnCut);
