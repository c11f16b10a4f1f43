import type { BinaryWriters } from "./binary-methods.js";

export interface Writers extends BinaryWriters {}
