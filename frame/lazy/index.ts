export type { LazyFrame } from "./types.js";
export type { LazyGroupBy } from "./typing/groups.js";
