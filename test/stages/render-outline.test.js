import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import plain from "../../examples/plain.mjs";
import { Folder, PROJECT, ROOT } from "../support/folder.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const project = (code) => new Folder({ "Lib/Lib.csproj": PROJECT, "Lib/Code.cs": code });

const ZOO = `namespace Zoo;
/// <summary>Lives <b>here</b>; see <see cref="Cage.Lock"/> and <see cref="Keys"/>.</summary>
public class Animal<T> { public void Feed(Cage cage) { } }
public class Cat : Animal<int> { }
public class Cage { public void Lock() { } }
internal class Keys { }`;

const largeLibrary = () =>
  new Folder({
    "lib/big.h": `/// Calls @ref fn1199.\nstruct Small {};\n${times(1200, (index) => `/// Does it.\n///\n/// ${"word ".repeat(100)}\nvoid fn${index}(void);`)}`,
  });

async function outlineOf(folder, path, choose, expected) {
  let pages;
  const render = async ({ outline }) => ((pages = await outline(choose)), []);
  const plugins = [{ name: "probe", renderers: [{ format: "probe", render }] }];
  await folder.build({ paths: [path], plugins, format: ["probe"] }, expected);
  return pages;
}

test("a renderer gets references for its own pages, and nothing hidden", async () => {
  const pages = await outlineOf(project(ZOO), "Lib", ({ role, title }, name) =>
    role === "type" ? `${title === "Cage" ? "things" : "beasts"}/${name}.txt` : undefined,
  );
  expect(pages.map(({ path }) => path)).toEqual([
    "beasts/Zoo.Animal`1.txt",
    "things/Zoo.Cage.txt",
    "beasts/Zoo.Cat.txt",
  ]);
  const [animal, cage, cat] = pages.map(({ entries }) => entries[0]);
  expect(animal.summary.text).toBe("Lives here; see Cage.Lock() and Keys.");
  expect(animal.summary.markdown).toBe(
    "Lives **here**; see [Cage.Lock()](../things/Zoo.Cage.txt#zoo.cage.lock) and `Keys`.",
  );
  const method = ({ categories }) => categories.find(({ title }) => title === "Methods").listings[0].entry;
  expect(method(cage).anchor).toBe("zoo.cage.lock");
  expect(method(animal).signature).toContainEqual({ title: "Cage", href: "../things/Zoo.Cage.txt" });
  expect(cat.bases).toMatchObject([{ title: "Animal<int>", href: "Zoo.Animal%601.txt" }]);
  expect(cat.memberGroups[0].lists[0].members).toMatchObject([{ title: "Feed(Cage)" }]);
});

test.each([
  [["interface"], "Starts it. Gently."],
  [["interface", "internal"], "Starts it. Kick it. Gently."],
])("the views %j decide whether internal text is shown", async (view, shown) => {
  const handle = ({ children }, { element }) => element("i", { view: "internal" }, children);
  const plugins = [{ name: "staff", handlers: [{ tag: "staff", handle }] }];
  const folder = project("/// <summary>Starts it. <staff>Kick it.</staff> Gently.</summary>\npublic class Pump { }");
  await folder.build({ paths: ["Lib"], layout: "type", plugins, view });
  expect(folder.read("docs/Pump.md").replaceAll("*", "")).toContain(`\n${shown}\n`);
});

test("a page that is no path is the plugin's error", async () => {
  const expected = [
    'tagloom: error plugin-failed: plugin "probe" failed to render probe: the page of A:Lib must be a path',
  ];
  expect(await outlineOf(project(ZOO), "Lib", () => 7, expected)).toBeUndefined();
});

test("the guide's renderers are those in examples/, and the second writes linked pages", async () => {
  for (const name of ["briefs.mjs", "plain.mjs"])
    expect(readFileSync(join(ROOT, "docs/renderers.md"), "utf8")).toContain(
      readFileSync(join(ROOT, "examples", name), "utf8"),
    );
  const folder = project(ZOO);
  await folder.build({ paths: ["Lib"], plugins: [plain], format: ["plain"] });
  expect(folder.read("docs/plain/Zoo.html")).toContain('<a href="Zoo.Cat.html">Cat</a>');
  expect(folder.read("docs/plain/Zoo.Cage.html")).toContain('<h2 id="zoo.cage.lock">');
});

test("a page too large for GitHub is split, and links follow its members", async () => {
  const folder = largeLibrary();
  await folder.build({ paths: ["lib"], layout: "type", format: ["markdown", "xrefmap"] });
  const pages = folder.list("docs").filter((name) => name.endsWith(".md"));
  expect(pages).toEqual(["Small.md", "index.md", ...[1, 2, 3, 4].map((part) => `lib-part-${part}.md`)]);
  for (const page of pages) expect(folder.read(`docs/${page}`).length).toBeLessThan(500_000);
  const [, page, anchor] = /\]\((lib-part-\d\.md)#(.*?)\)\.$/m.exec(folder.read("docs/Small.md"));
  for (const name of [page, "index.md"]) expect(folder.read(`docs/${name}`)).toContain(`<a id="${anchor}">`);
  expect(pages.flatMap((name) => folder.read(`docs/${name}`).match(/^void fn\d+/gm) ?? [])).toHaveLength(1200);
  expect(folder.read("docs/xrefmap.yml")).toContain(`${page}#${anchor}`);
});

test("a renderer may give the parts of a large entry pages, or leave it whole", async () => {
  const folder = largeLibrary();
  const titles = ([page]) => page.entries[0].categories.map(({ title, listings }) => `${listings.length} ${title}`);
  const pagesFor = (...roles) =>
    outlineOf(folder, "lib", ({ role }, name) => (roles.includes(role) ? name : undefined));
  expect(titles(await pagesFor("assembly"))).toEqual(["1 Structs", "1200 Functions"]);
  expect(titles(await pagesFor("assembly", "part"))).toEqual(["1 Structs", "4 Members"]);
});

test("one file has a list that many types share once, and a type's own page has it whole", async () => {
  const extensions = times(40, (index) => `public static void Trick${index}(this object it) { }`);
  const folder = project(
    `public static class Tricks { ${extensions} }\n${times(20, (index) => `public class Dog${index} { }`)}`,
  );
  await folder.build({ paths: ["Lib"] });
  const page = folder.read("docs/Lib.md");
  expect(page.match(/^- From .*Trick39/gm)).toHaveLength(1);
  expect(page.match(/40 members, as for \[Dog0\]\(#dog0\)/g)).toHaveLength(19);
  await folder.build({ paths: ["Lib"], layout: "type", output: "pages" });
  expect(folder.read("pages/Dog19.md")).toContain("[Trick39(object)](Tricks.md#tricks.trick39(object))");
});

test("a list of more than a thousand members is a link to their class", async () => {
  const extensions = times(1001, (index) => `public static void T${index}(this Dog it) { }`);
  const folder = project(`public static class Tricks { ${extensions} }\npublic class Dog { }`);
  await folder.build({ paths: ["Lib"], layout: "type" });
  expect(folder.read("docs/Dog.md")).toContain("- From [Tricks](Tricks.md): 1001 members");
});

test("a renderer gets topics with their members, and the images in their text", async () => {
  const folder = new Folder({
    "lib/mill.h": `/** @defgroup stones The stones
 * <img src="stone.svg" alt="A stone"/> */
/** Turns. @ingroup stones */
void turn(void);
/** Holds grain. @ingroup stones */
struct Hopper {};`,
    "lib/stone.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const [page] = await outlineOf(folder, "lib", ({ role }) => (role === "assembly" ? "all.txt" : undefined));
  const [{ entry: group }] = page.entries[0].categories.find(({ title }) => title === "Topics").listings;
  expect([group.kind, group.heading]).toEqual(["group", "The stones"]);
  const listings = group.categories.flatMap((category) => category.listings);
  expect(listings.map(({ href, entry }) => [href, entry?.title])).toEqual([
    ["#hopper", undefined],
    ["#turn", "turn()"],
  ]);
  expect(folder.has(`docs/${/\((.*)\)/.exec(group.summary.markdown)[1]}`)).toBe(true);
});

test("only a page that is named like its folder gets a slug", async () => {
  const folder = project("public class Docs { } public class Other { }");
  await folder.build({ paths: ["Lib"], layout: "type", frontMatter: true });
  expect(folder.list("docs").filter((name) => folder.read(`docs/${name}`).includes("slug:"))).toEqual(["Docs.md"]);
  expect(folder.read("docs/Docs.md")).toContain('\nslug: "Docs"\n---');
});
