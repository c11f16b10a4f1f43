import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { keyJoinVerbs } from "./by-keys.js";
import { predicateJoinVerbs } from "./by-predicate.js";

addMethods(framePrototype, keyJoinVerbs, predicateJoinVerbs);
