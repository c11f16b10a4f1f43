// Runs typeframe's tasks in a real kernel. Each one's text is a cell, so the kernel checks and compiles it.
// Usage: node in-kernel.mjs JOB
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startKernel } from "../../tests/support/kernel.mjs";
import { tasks } from "./engines/typeframe.mjs";

const job = JSON.parse(process.argv[2]);
const literal = JSON.stringify;
const kernel = await startKernel({ cwd: fileURLToPath(new URL(".", import.meta.url)) });
try {
  // These frames only give the tasks their types, so the smallest tables do.
  const folder = job.otherSchemas[0] ?? job.folder;
  for (const name of job.tables)
    await kernel.run(`const ${name} = await read(${literal(join(folder, `${name}.parquet`))});`);
  const fields = job.tables.map((name) => `${name}: typeof ${name};`).join(" ");
  await kernel.run(`type Given = { ${fields} input: string; output: string };`);
  for (const task of job.tasks) {
    const source = String(tasks[task]).replace("})", "}: Given)");
    // The kernel types a file only in a top-level variable, so a task that works on its input borrows that type.
    const typed = source.replace("await read(input)", `($& as unknown as typeof ${task}Input)`);
    if (typed !== source)
      await kernel.run(`const ${task}Input = await read(${literal(join(folder, job.details[task].input))});`);
    await kernel.run(`const ${task} = ${typed};`);
  }

  kernel.session.kernel.iopubMessage.connect((_, { header, content }) => {
    if (header.msg_type === "stream") process[content.name].write(content.text);
  });
  await kernel.run(`
    const urls: string[] = ${literal(["../harness/measure.mjs", "./engines/typeframe.mjs"].map((path) => import.meta.resolve(path)))};
    const [{ measure }, engine] = [await import(urls[0]), await import(urls[1])];
    await measure({ ...engine, tasks: { ${job.tasks} } }, ${literal(job)});`);
} finally {
  await kernel.close();
}
