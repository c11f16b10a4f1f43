// npm run bench:kernel [-- MEASURE...] prints the table of docs/kernel-speed.md.
import { availableParallelism, cpus } from "node:os";
import { MEASURES } from "./measures.mjs";

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) {
  console.error(`There is no measure "${unknown}". Choose from: ${Object.keys(MEASURES).join(", ")}`);
  process.exit(1);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log("| Measure | ms | Against, ms | Ratio | Goal |\n| --- | ---: | ---: | ---: | --- |");
for (const name of names) {
  for (const [label, time, against, goal] of await MEASURES[name]()) {
    const ratio = time / against;
    const verdict = `at most ${goal}: ${ratio <= goal ? "met" : "missed"}`;
    console.log(`| ${[label, time.toFixed(1), against.toFixed(1), ratio.toFixed(2), verdict].join(" | ")} |`);
  }
}
