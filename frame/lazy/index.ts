export type { LazyFrame } from "./types.js";
