// Chromium, headless, kept from every host but this machine's loopback.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (found) return found;
  throw new Error("No chromium is on the PATH. Install it, or set CHROMIUM to the browser's program.");
}

export function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: QUIET });
}

/** A page, with lists of its uncaught `errors` and of the `outside` addresses that it asked for and was refused. */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
  const [errors, outside] = [[], []];
  await context.route(
    ({ protocol, hostname }) => protocol !== "file:" && hostname !== "127.0.0.1",
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => errors.push(error));
  return { page, errors, outside };
}
