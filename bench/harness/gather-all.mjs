import { dataOf, isFrame } from "../../dist/frame/handles/frame.js";

function visit(data) {
  if (data.columns) data.columns.forEach(visit);
  else if (data.items) visit(data.items);
  else if (data.values.length < data.length) throw new Error("A column of the answer has not been gathered");
}

/** Asks for the array of each column of an answer, so that work put off until a column is used is timed too. */
export function gatherAll(result) {
  if (isFrame(result)) visit(dataOf(result));
}
