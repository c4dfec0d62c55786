/* global document, getComputedStyle, axe */
import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import axeCore from "axe-core";
import { expect, onTestFinished, test } from "vitest";
import { Folder } from "../support/folder.js";
import { textOf, useBrowser } from "./browser.js";
import { IMAGE, LONG_PAGE_LINK, PAGES, SAMPLE, SCRIPT } from "./sample.js";

const open = useBrowser();
const PHONE = { viewport: { width: 360, height: 720 } };
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

async function buildSample() {
  const folder = new Folder(SAMPLE);
  await folder.build({ format: ["html"], output: "site", guides: "manual" });
  return folder;
}

async function fromDisk() {
  return pathToFileURL((await buildSample()).path("site/")).href;
}

async function fromSubPath() {
  const folder = await buildSample();
  const files = new Map(folder.list("site").map((name) => [`/some/where/${name}`, folder.read(`site/${name}`)]));
  const server = createServer(({ url }, response) => {
    response.writeHead(files.has(url) ? 200 : 404, { "content-type": TYPES[extname(url)] ?? "text/plain" });
    response.end(files.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/some/where/`;
}

const link = (page, area, name) => page.locator(area).getByRole("link", { name, exact: true }).first();
const expectHeading = (page, text) => expect.poll(() => page.innerText("h1")).toContain(text);
const PLACES = [
  ["file://", fromDisk],
  ["a sub-path", fromSubPath],
];

test.each(PLACES)("links and the side bar work from %s", async (_, publish) => {
  const page = await open(await publish(), PAGES.landing);
  await link(page, "main", "Shop.Orders").click();
  await expectHeading(page, "Shop.Orders");
  await link(page, ".side", "ShoppingCart").click();
  await expectHeading(page, "ShoppingCart");
  expect(await page.textContent(".side [aria-current]")).toBe("ShoppingCart");
  await link(page, ".signature", "Container").click();
  await expectHeading(page, "Container");
  await page.click(".brand");
  await expect.poll(() => textOf(page)).toContain("Sells things.");
});

test.each(PLACES)("search by prefix and by part works by keyboard from %s", async (_, publish) => {
  const base = await publish();
  const page = await open(base, PAGES.namespace);
  const selected = () => page.innerText('[role="option"][aria-selected="true"] strong');
  await page.keyboard.type("/shopp");
  await expect.poll(selected).toBe("ShoppingCart");
  await page.keyboard.press("ArrowDown");
  expect(await selected()).toBe("ShoppingListPrinter");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await page.waitForURL(base + PAGES.type);

  await page.goto(base + PAGES.landing);
  await page.keyboard.type("/grand");
  await expect.poll(selected).toContain("ComputeGrandTotal");
  await page.keyboard.press("Enter");
  expect(await page.innerText(":target")).toContain("Adds up the prices.");
});

test("search finds the words of summaries after names, and loads them only for a query", async () => {
  const page = await open(await fromDisk(), PAGES.namespace);
  const found = () => page.locator('[role="option"] strong').allInnerTexts();
  expect(await page.locator('script[src*="search-"]').count()).toBe(0);
  await page.getByRole("combobox").fill("prices curren");
  await expect.poll(found).toEqual(["ComputeGrandTotal"]);
  await page.getByRole("combobox").fill("container");
  await expect.poll(async () => (await found())[0]).toBe("Container");
  await page.getByRole("combobox").fill("cart");
  await expect.poll(async () => (await found()).at(-1)).toBe("ShoppingListPrinter");
});

test("guides stand above the API in the side bar, and search finds their sections", async () => {
  const base = await fromDisk();
  const page = await open(base, PAGES.guide);
  await expect
    .poll(() => page.locator(".side :is(a, span)").allTextContents())
    .toEqual(["Guides", "Basics", "Getting started", "Cards", "Elsewhere", "API reference", "Shop.Orders"]);
  expect(await link(page, ".side", "Elsewhere").getAttribute("href")).toBe("https://elsewhere.invalid/");
  await link(page, "main", "Next Cards").click();
  await expectHeading(page, "Cards");
  await page.getByRole("combobox").fill("even penny");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${base}${PAGES.guide}#rounding`);
});

test("tabs show one panel at a time, and work by keyboard", async () => {
  const page = await open(await fromDisk(), PAGES.guide);
  expect(await page.getByRole("tabpanel", { name: "Linux" }).innerText()).toBe("Use apt.");
  await page.getByRole("tab", { selected: true }).press("ArrowRight");
  expect(await page.getByRole("tabpanel").allInnerTexts()).toEqual(["Use winget."]);
  await page.keyboard.press("ArrowRight");
  expect(await page.getByRole("tab", { selected: true }).innerText()).toBe("Linux");
});

test("an anchor on a page that was split leads to its member", async () => {
  const methods = Array.from(
    { length: 100 },
    (_, n) => `/// <summary>${"Draws. ".repeat(800)}</summary>\npublic void M${n}() {}`,
  );
  const folder = new Folder({
    "Shop.csproj": SAMPLE["Shop.csproj"],
    "Gl.cs": `public class Gl {\n${methods.join("\n")}\n}`,
  });
  await folder.build({ format: ["html"], output: "site" });
  const page = await open(pathToFileURL(folder.path("site/")).href, "Shop/Gl.html");
  await page.evaluate(() => (document.location.hash = "gl.m70"));
  await page.waitForURL(/Gl\.parts\/part-\d+\.html#gl\.m70$/);
  expect(await page.textContent("article:target .name")).toBe("M70()");
  await page.goto(`${pathToFileURL(folder.path("site/Shop/Gl.html")).href}#gl.m3`, { waitUntil: "commit" });
  await page.waitForURL(/Gl\.parts\/part-\d+\.html#gl\.m3$/);
});

test("the theme follows the system until the reader chooses one", async () => {
  const page = await open(await fromSubPath(), PAGES.landing, { colorScheme: "dark" });
  const isDark = async () => {
    const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    return Number(colour.match(/\d+/)[0]) < 128;
  };
  expect(await isDark()).toBe(true);
  await page.emulateMedia({ colorScheme: "light" });
  expect(await isDark()).toBe(false);
  await page.getByRole("button", { name: "Dark theme" }).press("Enter");
  expect(await isDark()).toBe(true);
  await page.reload();
  expect(await isDark()).toBe(true);
});

test("a phone never scrolls sideways, and reaches pages through the menu", async () => {
  const base = await fromDisk();
  const page = await open(base, PAGES.landing, PHONE);
  const overflow = () =>
    page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  for (const [name, path] of Object.entries(PAGES)) {
    await page.goto(base + path);
    expect(await overflow(), name).toBe(0);
  }
  await page.getByRole("button", { name: "Navigation" }).click();
  await link(page, ".side", LONG_PAGE_LINK).click();
  await expectHeading(page, LONG_PAGE_LINK);
  expect(await overflow()).toBe(0);
  await page.getByRole("combobox").fill("long");
  await page.getByRole("option").first().waitFor();
  expect(await overflow()).toBe(0);
});

test("a header's remote images are links, and nothing is asked of another site", async () => {
  const base = await fromSubPath();
  const page = await open(base, PAGES.landing);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.reload({ waitUntil: "networkidle" });
  expect(await link(page, "main", "Build badge").getAttribute("href")).toBe("https://badge.invalid/a.svg");
  expect(requests).toContain(`${base}assets/site.css`);
  expect(requests.filter((url) => !url.startsWith(base))).toEqual([]);
});

test.each([
  ["light", "desktop", {}],
  ["dark", "desktop", {}],
  ["light", "phone", PHONE],
])("axe finds no fault in the %s theme on a %s", async (colorScheme, _, device) => {
  const base = await fromDisk();
  const page = await open(base, PAGES.landing, { colorScheme, ...device });
  const faults = [];
  const check = async (name) => {
    await page.evaluate(axeCore.source);
    // Preloading would fetch the style sheet, which file:// forbids.
    const { violations } = await page.evaluate(() => axe.run({ preload: false }));
    for (const { id, nodes } of violations)
      for (const { html, failureSummary } of nodes) faults.push(`${name}: ${id}: ${html}: ${failureSummary}`);
  };
  for (const [name, path] of Object.entries(PAGES)) {
    await page.goto(base + path);
    await page.waitForSelector(".side a", { state: "attached" });
    await check(name);
  }
  await page.keyboard.type("/cart");
  await page.getByRole("option").first().waitFor();
  await check("search");
  expect(faults).toEqual([]);
});

test.each(Object.entries(PAGES))("script text stays text on the %s page", async (_, path) => {
  const page = await open(await fromDisk(), path);
  const text = await page.innerText("main");
  expect(text).toContain(SCRIPT);
  expect(text).toContain(IMAGE);
  expect(await page.locator("main script, [onerror]").count()).toBe(0);
});
