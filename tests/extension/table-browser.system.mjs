// The table's script at work in Chromium, on a bare page.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dataFrameOf, toDataFrame } from "typeframe";
import { toBundle } from "../../dist/extension/display/bundle.js";
import { launchBrowser, openPage } from "../support/browser.mjs";

const browser = await launchBrowser();
const { page, errors, outside } = await openPage(browser);
after(() => browser.close());

const range = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const show = (value, options) => page.setContent(toBundle(value, options)["text/html"]);
const button = (name) => page.getByRole("button", { name, exact: true });
const column = (n) =>
  page.locator(`.tf-scroll > table > tbody > tr > td:nth-of-type(${n})`).allTextContents();
const notice = () => page.getByRole("status").textContent();

const people = toDataFrame([
  { name: "Alice", info: { age: 23, height: 175.5 }, pets: [{ kind: "dog" }, { kind: "cat" }] },
  { name: "Bob", info: { age: 5, height: 80 }, pets: [{ kind: "eel" }] },
]);

test("a sort goes up, down and back, by value and with nulls last", async () => {
  const day = (text) => new Date(text);
  await show(
    dataFrameOf({
      id: ["a", "b", "c", "d"],
      n: [10, null, NaN, 9],
      big: [9007199254740993n, 9007199254740992n, -1n, 10n],
      rounded: [0.12, 0.11, 0.14, 0.13],
      day: [day("+012000-01-01"), day("1999-12-31"), null, day("2024-01-01")],
    }),
    { digits: 1 },
  );
  const orderAfter = async (name) => (
    await button(name)
      .or(page.locator(`[aria-sort] :text-is("${name}")`))
      .click(),
    (await column(1)).join("")
  );
  assert.deepEqual(
    [await orderAfter("n"), await orderAfter("n"), await orderAfter("n")],
    ["dacb", "cadb", "abcd"],
  );
  assert.deepEqual(
    [await orderAfter("big"), await orderAfter("rounded"), await orderAfter("day")],
    ["cdba", "badc", "bdac"],
  );
  assert.equal(await notice(), "");
});

test("a table that holds part of the rows says so when it is paged, sorted or searched", async () => {
  await show(dataFrameOf({ n: range(5000, (i) => -i) }), { rows: 2 });
  assert.match(
    await page.locator(".tf-footer").textContent(),
    /5,000 rows.*1–2 of the first 1,000.*sample of 2,000/,
  );
  await button("Last page").click();
  assert.deepEqual(await column(1), ["-998", "-999"]);
  await button("n").click();
  assert.deepEqual(await column(1), ["-999", "-998"]);
  assert.equal(await notice(), "Only the first 1,000 of 5,000 rows are sorted. Use sortBy for all of them.");
  await page.getByRole("searchbox").fill("-77");
  assert.match(await page.locator(".tf-footer").textContent(), /1–2 of 11 found in the first 1,000/);
  assert.match(await notice(), /are sorted and searched/);
});

test("a search looks inside groups and frame cells, and owns up to what it cannot see", async () => {
  await show(people);
  for (const [text, names] of [
    ["EEL", ["Bob"]],
    ["175.5", ["Alice"]],
    ["fox", []],
  ]) {
    await page.getByRole("searchbox").fill(text);
    assert.deepEqual([await column(1), await notice()], [names, ""]);
  }
  await show(people, { columns: 1 });
  await page.getByRole("searchbox").fill("eel");
  assert.match(await notice(), /left out are not searched/);
});

test("the keyboard alone folds a group, unfolds a frame cell and sorts inside it", async () => {
  await show(people);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Enter");
  assert.deepEqual(await column(2), ["{ age: 23, height: 175.…", "{ age: 5, height: 80.0 }"]);
  await press("Space");
  assert.deepEqual(await column(2), ["23", "5"]);
  await press("Tab", "Tab", "Tab", "Tab", "Tab", "Enter");
  assert.deepEqual(await page.locator(".tf-inner tbody td").allTextContents(), ["dog", "cat"]);
  await press("Tab", "Enter");
  assert.deepEqual(await page.locator(".tf-inner tbody td").allTextContents(), ["cat", "dog"]);
});

test("a sort inside a cut frame cell says that it is of a part", async () => {
  await show(dataFrameOf({ k: range(500, () => "a"), v: range(500, (i) => i) }).groupBy("k"), {
    unfold: true,
  });
  await button("v").click();
  assert.match(await page.locator(".tf-inner .tf-notice").textContent(), /first 100 of 500 rows are sorted/);
});

test("summaries show nulls, top values and a histogram, and colours stay with their rows", async () => {
  const df = dataFrameOf({ s: ["a", "a", "a", "b"], n: [2, 1, null, 2] });
  await show(
    df
      .format("n")
      .where((n) => n === 1)
      .with({ background: "red" }),
  );
  await button("Summaries").click();
  assert.deepEqual(await page.locator(".tf-summary").allTextContents(), ["a75%b25%0% null", "1225% null"]);
  assert.equal(await page.getByRole("img", { name: "Histogram from 1 to 2" }).count(), 1);
  await button("n").click();
  const first = page.locator("tbody td").nth(1);
  assert.equal(await first.evaluate((cell) => cell.style.backgroundColor), "rgb(255, 0, 0)");
});

test("two outputs of one frame are explored apart, also if their scripts run away from their markup", async () => {
  const [, markup, script] = toBundle(people)["text/html"].match(/^(.*?)<script>(.*)<\/script>/s);
  await page.setContent(`${markup}</div>${markup}</div><script>${script}</script>`);
  await button("age").last().click();
  assert.deepEqual(await column(1), ["Alice", "Bob", "Bob", "Alice"]);
});

test("without scripts a frame cell still unfolds", async () => {
  const { page: plain } = await openPage(browser, { javaScriptEnabled: false });
  await plain.setContent(toBundle(people)["text/html"]);
  assert.equal(await plain.getByText("eel").isVisible(), false);
  await plain.getByText("1 row", { exact: true }).click();
  assert.equal(await plain.getByText("eel").isVisible(), true);
});

test("nothing above threw or asked the network for anything", () => {
  assert.deepEqual([errors, outside], [[], []]);
});
