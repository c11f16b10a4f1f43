// Usage: node in-script.mjs ENGINE-URL JOB
import { measure } from "./measure.mjs";

await measure(await import(process.argv[2]), JSON.parse(process.argv[3]));
