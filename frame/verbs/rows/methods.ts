import type { ConcatVerbs } from "./concat.js";
import type { DistinctVerbs } from "./distinct.js";
import type { DropMissingVerbs } from "./drop-missing.js";
import type { FilterVerbs } from "./filter.js";
import type { OneRowVerbs } from "./one-row.js";
import type { SampleVerbs } from "./sample.js";
import type { SliceVerbs } from "./slice.js";
import type { SortVerbs } from "./sort.js";
import type { ToValuesVerbs } from "./to-values.js";
import type { CrossSectionVerbs } from "./xs.js";

export interface RowVerbs
  extends
    ConcatVerbs,
    DistinctVerbs,
    DropMissingVerbs,
    FilterVerbs,
    OneRowVerbs,
    SampleVerbs,
    SliceVerbs,
    SortVerbs,
    ToValuesVerbs,
    CrossSectionVerbs {}
