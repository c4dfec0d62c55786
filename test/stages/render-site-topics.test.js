import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder, ROOT } from "../support/folder.js";
import { expectSoundLinks, pagesOf } from "../support/site.js";

async function siteOf(files, options = {}) {
  const folder = new Folder(files);
  await folder.build({ paths: ["Lib"], format: ["html"], ...options });
  expectSoundLinks(folder);
  return folder;
}

const withGuides = (files) => siteOf({ "Lib/A.cs": "public class Cart { }", ...files }, { guides: "manual" });

/** The titles of a file of the side bar, with the children that it holds in brackets. */
function navigationIn(folder, path) {
  const titles = (items) =>
    items.map(([title, , , below]) => (Array.isArray(below) ? `${title} [${titles(below)}]` : title)).join(", ");
  return titles(JSON.parse(`[${folder.read(`docs/${path}`).slice("tagloomData(".length, -3)}]`)[1]);
}

test("a guide has anchors, contents, alerts and links to its neighbours", async () => {
  const folder = await withGuides({
    "manual/a.md": "# First\n\n## Content\n\n### Café\n\n> [!TIP]\n> Read [on](b/c.md#deep).\n\n## End\n",
    "manual/b/c.md": "# Second\n\n## Deep\n\nSee <xref:Cart>.\n",
  });
  const page = folder.read("docs/guides/a.html");
  expect(page).toContain('<a href="#content">Content</a><ul><li><a href="#caf%C3%A9">Café</a></li></ul>');
  expect(page).toMatch(/<div class="alert tip" role="note">.*<a href="b\/c.html#deep">on<\/a>/);
  expect(page).toContain('<a rel="next" href="b/c.html">');
  expect(page).not.toContain('rel="prev"');
  expect(folder.read("docs/guides/b/c.html")).toContain('<a href="../../Lib/Cart.html">Cart</a>');
});

test("the guide `index` gives its text to a home page that has none", async () => {
  const folder = await withGuides({ "manual/index.md": "# Hello\n\nStart [here](a.md).\n", "manual/a.md": "# A\n" });
  expect(folder.read("docs/index.html")).toContain('Start <a href="guides/a.html">here</a>.');
});

test("formulas are MathML, or as typed if they cannot be read, and only their pages load its styles", async () => {
  const folder = await withGuides({
    "manual/a.md": "# A\n\nSo $x^2$ and $\\nosuch{a<b}$.\n\n$$\n\\begin{eqnarray*} a &=& b \\end{eqnarray*}\n$$\n",
  });
  const page = folder.read("docs/guides/a.html");
  expect(page).toMatch(/So <math><semantics><msup><mi>x<\/mi><mn[^>]*>2</);
  expect(page).toContain("<code>\\nosuch{a&lt;b}</code>");
  expect(page).toMatch(/<math display="block".*<mtable/);
  expect(page).toContain("assets/math.css");
  expect(folder.read("docs/index.html")).not.toContain("math.css");
});

test("a library with groups is navigated by them, and its main page is the home page", async () => {
  const folder = await siteOf({
    "Lib/readme.md": "# Kit\n\nHow to build it.\n",
    "Lib/a.h": `/** @mainpage The kit
      Welcome. */
      /** @page intro Introduction
      @section why Why
      Because. */
      /** @defgroup io Input and output */
      /** @defgroup pipes Pipes
      @ingroup io */
      /** A pipe.
      @ingroup pipes */
      struct Pipe {
        /** @name Flow
        @{ */
        /** Opens. */
        void open();
        /** @} */
      };
      /** Waits, for a @ref why "reason".
      @ingroup io pipes */
      void await();
      /** Stands alone. */
      struct Loose {};`,
  });
  expect(folder.read("docs/index.html")).toMatch(/<h1>The kit<\/h1>[^]*Welcome/);
  expect(navigationIn(folder, "assets/navigation.js")).toBe(
    "Guides, Introduction, About, API reference, Input and output, Types [Loose]",
  );
  expect(folder.read("docs/index.html")).not.toContain("How to build it.");
  expect(folder.read("docs/index.html")).toMatch(/On this page.*#-guides.*#-reference/);
  expect(folder.read("docs/Lib/about.html")).toContain("How to build it.");
  expect(navigationIn(folder, "Lib/group-pipes.nav.js")).toBe("Pipe");
  expect(folder.read("docs/Lib/group-io.html")).toContain('<a href="page-intro.html#why">reason</a>');
  expect(folder.read("docs/Lib/group-pipes.html")).toContain('href="group-io.html#await');
  expect(folder.read("docs/Lib/group-pipes.html")).not.toContain("<article");
  expect(folder.read("docs/Lib/Pipe.html")).toMatch(/Breadcrumbs.*group-io.*group-pipes[^]*<h2 id="[^"]+">Flow<\/h2>/);
});

test("tagloom's own manual builds as a site, with every page in its table of contents", async () => {
  const folder = new Folder();
  await folder.build({ paths: [`${ROOT}/examples`], guides: `${ROOT}/docs`, format: ["html"] });
  const manual = readdirSync(`${ROOT}/docs`).filter((name) => name.endsWith(".md"));
  expect(pagesOf(folder)).toEqual(
    expect.arrayContaining(manual.map((name) => `guides/${name.replace(/md$/, "html")}`)),
  );
  // A guide that toc.yml leaves out would stand after its last chapter.
  expect(navigationIn(folder, "assets/navigation.js")).toMatch(/^Guides(, [^[\],]+ \[[^\]]+\])+, API reference/);
  expectSoundLinks(folder);
});
