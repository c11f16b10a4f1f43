import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readJson, temporaryFolder, typeframe, whenPrinted, writeNotebook } from "../../support/command.mjs";

const folder = temporaryFolder();
const [input, output, page] = ["in.ipynb", "new/out.ipynb", "new/out.html"].map((name) => join(folder, name));
const run = (cells, ...flags) => typeframe(["run", writeNotebook(input, cells), ...flags]);
const counts = () => readJson(output).cells.map((cell) => cell.execution_count);

test("runs in the notebook's folder, shows progress, and writes the notebook and a page", async () => {
  const cells = [
    { cell_type: "markdown", source: ["# A <title>\n", "Some **bold** text."] },
    { source: ["console.log(process.cwd());\n", 'console.log("<script>alert(1)</script>");\n', "6 * 7"] },
    { source: "nothing", metadata: { tags: ["raises-exception"] } },
    { source: "never", metadata: { tags: ["skip-execution"] } },
    "",
  ];
  const { code, stderr } = await run(cells, "--output", output, "--html", page);
  assert.equal(code, 0, stderr);
  assert.match(stderr, /\[1\/2\] console\.log.* ok\n\[2\/2\] nothing.* ok/);
  assert.deepEqual(readJson(output).cells[1].outputs, [
    { output_type: "stream", name: "stdout", text: `${folder}\n<script>alert(1)</script>\n` },
    { output_type: "execute_result", execution_count: 1, data: { "text/plain": "42" }, metadata: {} },
  ]);
  assert.deepEqual(counts(), [undefined, 1, 2, null, null]);
  assert.deepEqual(readJson(input).cells[1].outputs, []);
  const html = readFileSync(page, "utf8");
  assert.match(html, /<strong>bold<\/strong>/);
  assert.ok(!html.includes("<script>alert") && !html.includes("\x1b"));
});

const stale = { execution_count: 9, outputs: [{ output_type: "stream", name: "stdout", text: "old" }] };
const failing = ["1", 'throw new Error("broken")', { source: '"last"', ...stale }];

test("stops at an error, keeps what ran, and drops outputs of an earlier run", async () => {
  const { code, stderr } = await run(failing, "--output", output);
  assert.equal(code, 1);
  assert.match(stderr, /FAILED.*broken.*--allow-errors/s);
  assert.deepEqual(counts(), [1, 2, null]);
  assert.deepEqual(readJson(output).cells[2].outputs, []);
});

test("--allow-errors goes on, and with no file to write the outputs are printed", async () => {
  const { code, stdout } = await run(failing, "--allow-errors");
  assert.equal(code, 0);
  assert.match(stdout, /^1\n.*last/);
});

test("a kernel that dies is an error, even with --allow-errors", async () => {
  const { code, stderr } = await run(
    ["1", 'process.kill(process.pid, "SIGKILL")'],
    "--allow-errors",
    "--output",
    output,
  );
  assert.equal(code, 1);
  assert.match(stderr, /ended by SIGKILL/);
  assert.equal(readJson(output).cells[0].outputs.length, 1);
});

test("Ctrl-C interrupts the cell and still writes the notebook", async () => {
  const running = run(["1", "for (;;);", "3"], "--output", output);
  await whenPrinted(running.child.stderr, /\[2\/3\]/);
  running.child.kill("SIGINT");
  assert.equal((await running).code, 130);
  assert.deepEqual(counts(), [1, 2, null]);
});

test("bad arguments and files are named before anything runs", async () => {
  writeNotebook(input, ["1"]);
  writeFileSync(join(folder, "text.ipynb"), "plain text");
  writeFileSync(join(folder, "old.ipynb"), '{ "nbformat": 3, "worksheets": [] }');
  for (const [args, message] of [
    [["run"], /NB\.ipynb is missing/],
    [["run", "absent.ipynb"], /absent\.ipynb: there is no such file/],
    [["run", "text.ipynb"], /it is not JSON/],
    [["run", "old.ipynb"], /not in format 4/],
    [["run", input, "--outptu", "x"], /Unknown option '--outptu'/],
    [["run", input, "--html", input], /would overwrite the notebook/],
    [["run", input, "--output", folder], /it is a folder/],
    [["run", input, "--server", "localhost:8888"], /needs an address such as/],
    [["kernel", "old.ipynb"], /not a Jupyter connection file: it has no transport/],
    [["fly"], /no command "fly"/],
  ]) {
    const { code, stderr } = await typeframe(args, { cwd: folder });
    assert.equal(code, 1);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
});
