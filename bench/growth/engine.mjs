// Gives the works to harness/measure.mjs. In place of a folder, `load` gets the factor for their sizes.
import { WORKS } from "./works.mjs";

export { gatherAll as finish } from "../harness/gather-all.mjs";

export const load = (factor) => factor;
export const argumentsOf = (factor, name) =>
  WORKS[name].prepare(Math.max(2, Math.round(WORKS[name].size * factor)));
export const tasks = Object.fromEntries(Object.keys(WORKS).map((name) => [name, (work) => work()]));
export const answerOf = (result) => result.rowCount;
