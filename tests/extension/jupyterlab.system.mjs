// One sitting at a real JupyterLab, in Chromium. Each test goes on where the one before it stopped.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser, openPage } from "../support/browser.mjs";
import { startJupyterLab } from "../support/jupyterlab.mjs";
import { notebookIn, writeNotebook } from "../support/lab-notebook.mjs";

const lab = await startJupyterLab();
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), lab.close()]));
const { page, outside } = await openPage(browser);
const notebook = notebookIn(page);

const PEOPLE = `const df = toDataFrame([
  { name: "Alice", info: { age: 23 }, pets: [{ kind: "cat" }, { kind: "dog" }] },
  { name: "Bob", info: { age: 5 }, pets: [{ kind: "eel" }] },
  { name: "$x$ and $y$", info: { age: null }, pets: [] }]);`;
const MARKUP = "<img src=x onerror=globalThis.ran=1></script><script>globalThis.ran=1</script>";
const button = (within, name) => within.getByRole("button", { name });
const names = (table) =>
  table.locator(".tf-scroll > table > tbody > tr > td:nth-of-type(1)").allTextContents();
const tableWith = (within, text) => within.locator(".tf", { has: within.locator("td", { hasText: text }) });

/** What a reader does with the table of people, wherever it is shown. */
async function explore(table) {
  assert.deepEqual(await names(table), ["Alice", "Bob", "$x$ and $y$"]);
  await table.getByText("2 rows", { exact: true }).click();
  assert.deepEqual(await table.locator(".tf-inner tbody td").allTextContents(), ["cat", "dog"]);
  await button(table, "age").click();
  assert.deepEqual(await names(table), ["Bob", "Alice", "$x$ and $y$"]);
}

async function assertMarkupIsText(within) {
  const table = tableWith(within, "onerror");
  assert.deepEqual(await names(table), [MARKUP.slice(0, 59) + "…"]);
  assert.ok((await table.locator("thead").textContent()).includes(MARKUP));
  assert.deepEqual(
    [await table.locator("img").count(), await within.evaluate(() => globalThis.ran)],
    [0, undefined],
  );
}

for (const name of ["quickstart.ipynb", "charts.ipynb"]) {
  test(`${name} runs to its end`, async () => {
    cpSync("notebooks", lab.folder, { recursive: true });
    await page.goto(`${lab.url(name)}&reset`);
    await notebook.ready();
    await notebook.command("notebook:run-all-cells");
    const prompts = await notebook.cells.locator(".jp-InputPrompt").allTextContents();
    const { cells } = JSON.parse(readFileSync(join("notebooks", name), "utf8"));
    const code = cells.filter((cell) => cell.cell_type === "code");
    assert.deepEqual(
      prompts.slice(0, code.length),
      code.map((_, i) => `[${i + 1}]:`),
    );
    assert.deepEqual(
      await page
        .locator(
          '[data-mime-type="application/vnd.jupyter.error"], .jp-OutputArea-output pre:has-text("Error")',
        )
        .allTextContents(),
      [],
    );
    await page.getByRole("searchbox", { name: "Search the table" }).first().waitFor();
    const charts = code.flatMap((cell) => cell.source.join("").match(/\.plot\./g) ?? []).length;
    if (charts > 0)
      await page
        .locator(".vega-embed canvas")
        .nth(charts - 1)
        .waitFor();
    await notebook.command("docmanager:save");
  });
}

test("the launcher offers the kernel, and Tab after df. lists the columns first", async () => {
  await page.goto(`${lab.url()}&reset`);
  await page.locator('.jp-LauncherCard[data-category="Notebook"]', { hasText: "typeframe" }).click();
  await notebook.ready();
  await notebook.run(PEOPLE);
  await notebook.type("df.");
  await page.keyboard.press("Tab");
  const items = page.locator(".jp-Completer-item .jp-Completer-match");
  await items.nth(3).waitFor();
  assert.deepEqual((await items.allTextContents()).slice(0, 3).sort(), ["info", "name", "pets"]);
  await page.keyboard.press("Escape");
});

test("a misspelt column is a type error", async () => {
  const output = await notebook.run("df.info.agee");
  assert.match(await output.textContent(), /'agee' does not exist/);
});

test("a nested frame unfolds and a column sorts", async () => {
  await explore((await notebook.run("df")).locator(".tf"));
});

test("keys go to the table's controls, and not to the notebook", async () => {
  const [table, cells] = [page.locator(".tf").first(), await notebook.cells.count()];
  await page.keyboard.press("Enter");
  assert.deepEqual(await names(table), ["Alice", "Bob", "$x$ and $y$"]);
  assert.equal(await table.locator('[aria-sort="descending"] :focus').textContent(), "age");
  await table.getByText("1 row", { exact: true }).focus();
  await page.keyboard.press("Space");
  await table.getByText("eel").waitFor();
  await table.getByRole("searchbox").focus();
  await page.keyboard.type("bob");
  assert.deepEqual([await names(table), await notebook.cells.count()], [["Bob"], cells]);
});

test("cells and names that hold markup stay text", async () => {
  await notebook.run(`const text = ${JSON.stringify(MARKUP)}; dataFrameOf({ [text]: [text] })`);
  await assertMarkupIsText(page);
});

test("JupyterLab draws a chart itself, whatever the columns are called", async () => {
  const name = JSON.stringify('a.b["c"]\\');
  const output = await notebook.run(
    `dataFrameOf({ k: [text], ${name}: [42] }).plot.bar({ x: "k", y: ${name} })`,
  );
  const canvas = output.locator(".vega-embed canvas");
  const { width } = await canvas.boundingBox();
  await canvas.hover({ position: { x: width - 80, y: 150 } });
  const tooltip = await page.locator("#vg-tooltip-element.visible").textContent();
  assert.ok(tooltip.includes(MARKUP) && tooltip.includes("42"), tooltip);
});

test("an interrupt ends a busy loop, and the variables survive", async () => {
  const cell = await notebook.type('console.log("spinning"); for (;;);');
  await page.keyboard.press("Control+Enter");
  await cell.locator(".jp-OutputArea", { hasText: "spinning" }).waitFor();
  await notebook.command("notebook:interrupt-kernel");
  await cell.locator(".jp-OutputArea", { hasText: /interrupt/i }).waitFor();
  assert.match(await (await notebook.run("df.rowCount * 111")).textContent(), /333/);
});

test("after saving and reloading, in the dark theme, the table is still explorable", async () => {
  await page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.context.save());
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${lab.url("Untitled.ipynb")}&reset`);
  await notebook.ready();
  await page.locator('body[data-jp-theme-light="false"]').waitFor({ state: "attached" });
  const table = tableWith(page, "Alice");
  await explore(table);
  const color = await table.getByText("Alice").evaluate((cell) => globalThis.getComputedStyle(cell).color);
  assert.match(color, /^rgba?\(255, 255, 255/);
  await page.locator(".vega-embed canvas").waitFor();
  assert.deepEqual(outside, []);
});

test("in an untrusted notebook it is a plain nested table", async () => {
  const saved = JSON.parse(readFileSync(join(lab.folder, "Untitled.ipynb"), "utf8"));
  // Jupyter trusts what it has signed, and any change breaks the signature.
  writeFileSync(
    join(lab.folder, "received.ipynb"),
    JSON.stringify({ ...saved, cells: saved.cells.slice(1) }),
  );
  await page.goto(`${lab.url("received.ipynb")}&reset`);
  await notebook.ready();
  const table = tableWith(page, "Alice");
  await table.getByText("2 rows", { exact: true }).click();
  await table.getByText("dog").waitFor();
  assert.equal(await table.locator("button, style, script").count(), 0);
  await assertMarkupIsText(page);
});

test("in HTML that nbconvert exported, the table is explorable and the chart is a picture", async () => {
  lab.python("nbconvert", "--to", "html", "Untitled.ipynb");
  const { page: exported } = await openPage(browser);
  await exported.goto(pathToFileURL(join(lab.folder, "Untitled.html")).href);
  await explore(tableWith(exported, "Alice"));
  await assertMarkupIsText(exported);
  assert.equal(await exported.locator(".jp-RenderedSVG :is(svg, img)").count(), 1);
});

test("in the page that typeframe run writes, too", async () => {
  const file = join(lab.folder, "run.html");
  writeNotebook(lab.folder, "run.ipynb", [`${PEOPLE} df`]);
  execFileSync(
    process.execPath,
    ["dist/kernel/cli/main.js", "run", join(lab.folder, "run.ipynb"), "--html", file],
    { stdio: "pipe" },
  );
  const { page: exported, outside: asked } = await openPage(browser);
  await exported.goto(pathToFileURL(file).href);
  await explore(tableWith(exported, "Alice"));
  assert.deepEqual(asked, []);
});
