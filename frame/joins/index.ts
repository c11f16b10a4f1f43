import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
import { keyJoinVerbs } from "./by-keys.js";
import { predicateJoinVerbs } from "./by-predicate.js";

addMethods(framePrototype, keyJoinVerbs, predicateJoinVerbs);
