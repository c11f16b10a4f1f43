export type { GroupBy, Pivot } from "./types.js";
