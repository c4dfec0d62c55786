import { posix } from "node:path";
import { decodeHTML } from "entities";
import { expect, test } from "vitest";
import { Folder, PROJECT, ROOT } from "../support/folder.js";

const values = (html, attribute) =>
  [...html.matchAll(new RegExp(` (?:${attribute})="([^"]*)"`, "g"))].map(([, value]) => decodeHTML(value));

test("every link and anchor in the examples' site has a target, and no ID repeats", async () => {
  const folder = new Folder();
  await folder.build({ paths: [`${ROOT}/examples`], format: ["html"] });
  const pages = folder.list("docs").filter((name) => name.endsWith(".html"));
  expect(pages).toContain("Shop/Shop.Cart.html");
  for (const page of pages) {
    const html = folder.read(`docs/${page}`);
    expect([...new Set(values(html, "id"))]).toEqual(values(html, "id"));
    for (const href of values(html, "href|src").filter((each) => !/^[a-z]+:/.test(each))) {
      const [file, anchor] = href.split("#").map(decodeURIComponent);
      const target = folder.read(`docs/${file === "" ? page : posix.join(posix.dirname(page), file)}`);
      if (anchor !== undefined) expect(values(target, "id")).toContain(anchor);
    }
  }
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
  expect(page).toMatch(/1 from Animal<\/summary><ul><li><a href="Animal.html#animal.eat">/);
  expect(page).toContain("<p>Get a cat.</p>");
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
