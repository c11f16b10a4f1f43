// Makes the README's picture in a real JupyterLab. Usage: node scripts/screenshot.mjs [FILE] [light|dark]
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchBrowser, openPage } from "../tests/support/browser.mjs";
import { startJupyterLab } from "../tests/support/jupyterlab.mjs";
import { notebookIn, writeNotebook } from "../tests/support/lab-notebook.mjs";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [path = inProject("docs/screenshot.png"), colorScheme = "light"] = process.argv.slice(2);

const CELLS = [
  `const quakes = await read("earthquakes.json", { records: "features" });
const strongest = quakes
  .select(c => [c.properties.place, c.properties.mag, c.properties.felt, c.properties.magType, c.geometry])
  .sortBy(desc("mag"));
display(strongest.format("felt").scale(), { rows: 5 });`,
  `strongest.plot.histogram({ x: "mag", color: "magType", width: 720, height: 130 })`,
  `strongest.filter(r => r.felt > 100)`,
];

const lab = await startJupyterLab();
const browser = await launchBrowser();
try {
  copyFileSync(
    inProject("node_modules/vega-datasets/data/earthquakes.json"),
    join(lab.folder, "earthquakes.json"),
  );
  writeNotebook(lab.folder, "earthquakes.ipynb", CELLS);
  // The list of completions opens downwards only if it has room to spare.
  const viewport = { width: 1100, height: 1500 };
  const { page } = await openPage(browser, { colorScheme, viewport, deviceScaleFactor: 1.5 });
  await page.goto(lab.url("earthquakes.ipynb"));
  const notebook = notebookIn(page);
  await notebook.ready();
  await notebook.command("application:toggle-left-area");
  await notebook.command("notebook:run-all-cells");
  await page.locator(".vega-embed canvas").waitFor();
  await notebook.type("strongest.filter(r => r.");
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer-item", { hasText: "felt" }).waitFor();
  await page.mouse.move(0, 0);
  const panel = await page.locator("#jp-main-dock-panel").boundingBox();
  const list = await page.locator(".jp-Completer:not(.lm-mod-hidden)").boundingBox();
  await page.screenshot({ path, clip: { ...panel, height: list.y + list.height + 16 - panel.y } });
} finally {
  await browser.close();
  await lab.close();
}
