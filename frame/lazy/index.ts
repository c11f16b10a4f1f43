export type { LazyFrame } from "./types.js";
export * from "./in-and-out.js";
