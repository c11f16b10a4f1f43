import type { KeyJoinVerbs } from "./by-keys.js";
import type { PredicateJoinVerbs } from "./by-predicate.js";

export interface JoinVerbs extends KeyJoinVerbs, PredicateJoinVerbs {}
