import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../support/browser.mjs";
import { temporaryFolder, typeframe, writeNotebook } from "../../support/command.mjs";

const folder = temporaryFolder();
const hostile = "</pre></script><img src=x onerror=window.broken=1>";
const square = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const notebook = writeNotebook(join(folder, "in.ipynb"), [
  {
    cell_type: "markdown",
    source: "# Title </title>\n![a square](attachment:a%20square.svg)",
    attachments: { "a square.svg": { "image/svg+xml": square } },
  },
  `// ${hostile}\nconsole.log(${JSON.stringify(hostile)}); process.stderr.write("10%\\r99%\\n"); undefined`,
  'console.log("\\x1b[31mred\\x1b[0m plain")',
  `import * as tslab from "tslab";
   tslab.display.html('<p id="filled"></p><script>filled.textContent = "by HTML"</script>');
   tslab.display.javascript('element.append("by script </script>")');
   tslab.display.svg(${JSON.stringify(square)});`,
  'dataFrameOf("n")(2, 1)',
]);
const file = join(folder, "page.html");
const { code, stderr } = await typeframe(["run", notebook, "--html", file]);
assert.equal(code, 0, stderr);

const browser = await launchBrowser();
after(() => browser.close());
const page = await browser.newPage();
const trouble = [];
page.on("pageerror", (error) => trouble.push(error.message));
page.on("request", (request) => /^data:|page\.html$/.test(request.url()) || trouble.push(request.url()));
await page.goto(pathToFileURL(file).href);

test("code and printed text stay text, and nothing is fetched", async () => {
  assert.equal(await page.title(), "Title </title>");
  assert.ok((await page.locator(".source").first().textContent()).startsWith(`// ${hostile}\n`));
  assert.deepEqual(await page.locator(".output > pre").allTextContents(), [
    `${hostile}\n`,
    "99%\n",
    "red plain\n",
  ]);
  assert.deepEqual(await page.locator(".ansi-red").allTextContents(), ["red"]);
  assert.deepEqual(trouble, []);
});

test("scripts in outputs run, and images and attachments show", async () => {
  assert.equal(await page.locator("#filled").textContent(), "by HTML");
  assert.equal(await page.getByText("by script </script>", { exact: true }).count(), 1);
  assert.equal(await page.getByPlaceholder("Search").count(), 1);
  assert.deepEqual(
    await page.locator("img").evaluateAll((images) => images.map((image) => image.naturalWidth)),
    [7, 7],
  );
});

test("the page follows the reader's theme", async () => {
  const brightness = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    const colours = await page.locator("body").evaluate((body) => {
      const { backgroundColor, color } = body.ownerDocument.defaultView.getComputedStyle(body);
      return [backgroundColor, color];
    });
    return colours.map((colour) => (Number(colour.match(/\d+/g)[1]) > 128 ? "light" : "dark"));
  };
  assert.deepEqual(await brightness("light"), ["light", "dark"]);
  assert.deepEqual(await brightness("dark"), ["dark", "light"]);
});
