import { decodeHTML } from "entities";
import { expect, test } from "vitest";
import { Folder, PROJECT, ROOT } from "../support/folder.js";
import { expectSoundLinks, pagesOf, values } from "../support/site.js";

const between = (html, start, end) => html.slice(html.indexOf(start), html.indexOf(end, html.indexOf(start)));
const linksIn = (html) =>
  [...html.replaceAll("<wbr>", "").matchAll(/<a [^>]*>([^<]*)/g)].map(([, text]) => decodeHTML(text));

async function siteOf(files, options = {}) {
  const folder = new Folder(files);
  await folder.build({ paths: ["Lib"], format: ["html"], ...options });
  return folder;
}

test("every link and anchor in the examples' site has a target, and no ID repeats", async () => {
  const folder = new Folder();
  await folder.build({ paths: [`${ROOT}/examples`], format: ["html"] });
  expect(pagesOf(folder)).toContain("Shop/Shop.Cart.html");
  expectSoundLinks(folder);
});

test("a type shows its linked signature, its ancestry, what it inherits and its deprecation", async () => {
  const folder = new Folder({
    "Lib/A.cs": `public class Animal { public void Eat() { } public virtual void Sleep() { } }
      [Obsolete("Get a cat.")] public class Dog : Animal { public override void Sleep() { } }`,
  });
  await folder.build({ paths: ["Lib"], format: ["html"] });
  const page = folder.read("docs/Lib/Dog.html");
  expect(page).toContain('<span class="hljs-title">Dog</span> : <a href="Animal.html">Animal</a>');
  expect(page).toMatch(/<svg [^>]*"Inheritance">.*>Animal<\/text>.*>Dog<\/text>/);
  expect(page).toMatch(/From Animal <small>\(1\)<\/small><\/summary><ul><li><a href="Animal.html#animal.eat"/);
  expect(page).toContain("<p>Get a cat.</p>");
});

test("overloads share a row and a heading, and members are listed beside the page", async () => {
  const folder = await siteOf({
    "Lib/A.cs": `namespace Lib;
      /// <remarks>Long story.</remarks>
      public class Cart : Box { public void Add(int n) { } public void Add(string s) { } public void Pay() { } }
      public class Box { }
      public static class Tools { public static void Weigh(this Box box) { } public static void Weigh(this Box box, int n) { } }`,
  });
  const page = folder.read("docs/Lib/Lib.Cart.html");
  expect(linksIn(between(page, '<dl class="index"', "</dl>"))).toEqual(["Add", "Pay"]);
  expect(page.match(/<h3 class="overloads">.*/g)).toEqual([expect.stringContaining("Add <small>2 overloads")]);
  expect(page.match(/<article [^>]*class="overload"/g)).toHaveLength(2);
  const contents = linksIn(between(page, '<nav class="contents"', "</nav>"));
  expect(contents).toEqual(["Methods", "Add", "Pay", "Inherited members", "Extension members"]);
  expect(between(page, 'id="-extension"', "</main>")).toContain('href="Lib.Tools.html#lib.tools.weigh(box)"');
  expect(linksIn(between(page, 'id="-extension"', "</main>"))).toEqual(["Weigh", "2"]);
  expect(values(between(page, '<nav class="crumbs"', "</nav>"), "href")).toEqual(["Lib.html"]);
  expect(between(page, "<main", "Long story.")).toContain('aria-label="Inheritance"');
});

test("the bases of one class stand level with each other", async () => {
  const folder = await siteOf({
    "Lib/a.hpp": "struct Part {}; struct Wheeled : Part {}; struct Heated {}; struct Car : Wheeled, Heated {};",
  });
  const boxes = [...folder.read("docs/Lib/Car.html").matchAll(/<text x="(\d+)"[^>]*>(\w+)/g)];
  const left = Object.fromEntries(boxes.map(([, x, name]) => [name, Number(x)]));
  expect(Object.keys(left)).toEqual(["Part", "Wheeled", "Heated", "Car"]);
  expect(left.Wheeled).toBe(left.Heated);
  expect(left.Part).toBeGreaterThan(left.Wheeled);
});

test("an empty site names the view that would fill it", async () => {
  const files = { "Lib/A.cs": "internal class A { }" };
  expect((await siteOf(files)).read("docs/index.html")).toContain("<code>--view internal</code>");
  expect((await siteOf(files, { view: ["internal"] })).read("docs/index.html")).not.toContain("--view");
});

const functions = (prefix, count) =>
  Array.from({ length: count }, (_, n) => `/** ${"Does a thing. ".repeat(400)}*/\nvoid ${prefix}${n}(int a);`).join(
    "\n",
  );

test("a large library is split by file, and its old anchors lead on", async () => {
  const folder = await siteOf({
    "Lib/aes.h": `/** @file\n * Ciphers. */\n\n${functions("aes", 10)}\nstruct key { int bits; };`,
    "Lib/md.h": functions("md", 10),
    "Lib/ssl.h": functions("ssl", 100),
  });
  const index = folder.read("docs/index.html");
  expect(index).not.toContain("<article");
  expect(values(index, "id")).toContain("-functions");
  expect(index).toMatch(/<a id="aes0\(int\)" href="Lib\/[^/"]*aes.h.html#aes0\(int\)">/);
  expect(index).toMatch(/<a id="md0\(int\)" href="Lib\/index.parts\/[^/"]*md.h.html#md0\(int\)">/);
  expect(index).toMatch(/<a id="ssl0\(int\)" href="Lib\/index.parts\/[^/"]*ssl.h-1.html#ssl0\(int\)">/);
  expect(folder.read(`docs/${pagesOf(folder).find((name) => name.endsWith("aes.h.html"))}`)).toContain(
    'href="key.html"',
  );
  expectSoundLinks(folder);
});

test("a large type is split into runs, with each member on one page", async () => {
  const folder = await siteOf({ "Lib/a.hpp": `struct Gl {\n${functions("call", 100)}\n};` });
  const parts = pagesOf(folder).filter((name) => name.startsWith("Lib/Gl.parts/part-"));
  expect(parts.length).toBeGreaterThan(1);
  expect(parts.flatMap((name) => folder.read(`docs/${name}`).match(/<article/g))).toHaveLength(100);
  expectSoundLinks(folder);
});

test("a page does not grow with the rest of the API", async () => {
  const sizeAmong = async (others) => {
    const types = Array.from(
      { length: others },
      (_, index) => `namespace N${index % 20} { public class C${index} { } }`,
    );
    const folder = new Folder({ "Lib.csproj": PROJECT, "A.cs": `public class A { }\n${types.join("\n")}` });
    await folder.build({ format: ["html"] });
    return folder.read("docs/Lib/A.html").length;
  };
  expect(await sizeAmong(200)).toBe(await sizeAmong(1));
});

test("markup in comments and headers neither runs nor reaches out", async () => {
  const folder = new Folder({
    "Lib/A.cs":
      '/// <summary>&lt;script&gt;x()&lt;/script&gt; <img src="https://example.com/a.png" alt="Remote"/></summary>\npublic class A { }',
    "Lib/readme.md":
      '# Hi\n<script>x()</script>\n\n<b onclick="x()">Bold</b> [a](javascript:x()) ![Badge](//example.com/b.svg)',
  });
  await folder.build({ paths: ["Lib"], format: ["html"] });
  for (const page of ["index.html", "Lib/A.html"].map((name) => folder.read(`docs/${name}`))) {
    expect(page.slice(page.indexOf("<main"))).not.toMatch(/<script|<img|onclick|javascript:/);
    expect(decodeHTML(page)).toContain("<script>x()</script>");
  }
});

test("a site with a base address lists its pages in a sitemap", async () => {
  const files = { "Lib/A.cs": "public class Café { }" };
  const folder = await siteOf(files, { baseUrl: "https://example.org/a&b" });
  expect(folder.read("docs/sitemap.xml").match(/(?<=<loc>)[^<]+/g)).toEqual([
    "https://example.org/a&amp;b/index.html",
    "https://example.org/a&amp;b/Lib/Caf%C3%A9.html",
  ]);
  expect((await siteOf(files)).has("docs/sitemap.xml")).toBe(false);
});
