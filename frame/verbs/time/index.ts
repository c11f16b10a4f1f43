export { dt } from "../../time/dt.js";
export type { TimeSpan } from "../../time/duration.js";
