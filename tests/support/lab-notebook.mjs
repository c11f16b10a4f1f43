// A notebook in JupyterLab's page, worked as a user works it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const PANEL = ".jp-NotebookPanel:not(.lm-mod-hidden)";

/** Writes a notebook of code cells for the kernel. */
export function writeNotebook(folder, name, sources) {
  const cells = sources.map((source, i) => {
    return { cell_type: "code", id: `cell-${i}`, metadata: {}, execution_count: null, outputs: [], source };
  });
  const kernelspec = { name: "typeframe", display_name: "typeframe", language: "typescript" };
  const notebook = { nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells };
  writeFileSync(join(folder, name), JSON.stringify(notebook));
}

/** The notebook that is in front. */
export function notebookIn(page) {
  const cells = page.locator(`${PANEL} .jp-CodeCell`);
  /** Runs one of JupyterLab's commands to its end, within the page's time limit. */
  const command = async (id) => {
    await page.evaluate((id) => {
      globalThis.commandDone = false;
      void globalThis.jupyterapp.commands.execute(id).then(() => (globalThis.commandDone = true));
    }, id);
    await page.waitForFunction(() => globalThis.commandDone);
  };
  return {
    cells,
    command,
    /** Waits until its kernel is idle. */
    async ready() {
      await page.waitForFunction(() => {
        const context = globalThis.jupyterapp?.shell.currentWidget?.sessionContext;
        return context?.isReady && context.kernelDisplayStatus === "idle";
      });
      await page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
    },
    /** Puts code in a new last cell, and leaves the cursor at its end. */
    async type(code) {
      const index = await cells.count();
      await page.locator(`${PANEL} .jp-Notebook-footer`).click();
      await cells.nth(index).locator(".cm-content").click();
      await page.keyboard.insertText(code);
      return cells.nth(index);
    },
    /** Types a cell, runs it and gives its output once it is done. */
    async run(code) {
      const cell = await this.type(code);
      await page.keyboard.press("Control+Enter");
      await cell.locator(".jp-InputPrompt", { hasText: /\d/ }).waitFor();
      return cell.locator(".jp-OutputArea");
    },
  };
}
