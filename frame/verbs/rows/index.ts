import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { concatVerbs } from "./concat.js";
import { distinctVerbs } from "./distinct.js";
import { dropMissingVerbs } from "./drop-missing.js";
import { filterVerbs } from "./filter.js";
import { oneRowVerbs } from "./one-row.js";
import { sampleVerbs } from "./sample.js";
import { sliceVerbs } from "./slice.js";
import { sortVerbs } from "./sort.js";
import { toValuesVerbs } from "./to-values.js";
import { crossSectionVerbs } from "./xs.js";

export { concat } from "./concat.js";
export { desc } from "./sort.js";

addMethods(
  framePrototype,
  concatVerbs,
  distinctVerbs,
  dropMissingVerbs,
  filterVerbs,
  oneRowVerbs,
  sampleVerbs,
  sliceVerbs,
  sortVerbs,
  toValuesVerbs,
  crossSectionVerbs,
);
