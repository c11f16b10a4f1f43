import type { Exploding } from "./explode-types.js";
import type { Flattening } from "./flatten.js";
import type { Gathering } from "./gather.js";
import type { Grouping } from "./group.js";
import type { Imploding } from "./implode.js";
import type { Merging } from "./merge-types.js";
import type { Splitting } from "./split.js";
import type { Transposing } from "./transpose.js";
import type { Unfolding } from "./unfold.js";

export interface NestingVerbs
  extends Exploding, Flattening, Gathering, Grouping, Imploding, Merging, Splitting, Transposing, Unfolding {}
