import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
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
