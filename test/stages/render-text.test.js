// Whatever text the model holds, GitHub and MDX display exactly that.
import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { mdxFromMarkdown } from "mdast-util-mdx";
import { gfm } from "micromark-extension-gfm";
import { mdxjs } from "micromark-extension-mdxjs";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";
import { shown } from "../support/markdown.js";

const TRAPS = [
  ..."*_`[](){}<>&#|\\~!$+-=:.\"' ",
  "**",
  "1. ",
  "2)",
  "---",
  "import ",
  "export ",
  "&amp;",
  "<T>",
  "a",
  "b_c",
  "http://a.b/c_d",
  "www.a.b",
  "x@y.z",
  "\u00a0",
  "é",
  ":smile:",
  ":::",
  "$x$",
];
const words = fc.array(fc.constantFrom(...TRAPS), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(""));
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const within = (open, close) => (inner) => ({ xml: open + inner.xml + close, text: inner.text });
const plain = words.map((text) => ({ xml: escaped(text), text }));
const joined = (part) =>
  fc
    .array(part, { minLength: 1, maxLength: 3 })
    .map((parts) => ({ xml: parts.map(({ xml }) => xml).join(""), text: parts.map(({ text }) => text).join("") }));

const { inline } = fc.letrec((tie) => ({
  inline: joined(
    fc.oneof(
      { maxDepth: 2 },
      plain,
      plain.map(within("<c>", "</c>")),
      tie("inline").map(within("<b>", "</b>")),
      tie("inline").map(within("<i>", "</i>")),
      plain.map(within('<a href="http://x.y/(z">', "<b/>.</a>")).map(({ xml, text }) => ({ xml, text: `${text}.` })),
    ),
  ),
}));
const { block } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 2 },
    inline,
    inline.map(within('<list type="table"><item><term>', "</term></item></list>")),
    fc.tuple(plain, plain).map(([first, second]) => ({
      xml: `<code>\n/// ${first.xml}\n///\n///   ${second.xml}</code>`,
      text: first.text + second.text,
    })),
    joined(tie("block").map(within("<item>", "</item>"))).map(within("<list>", "</list>")),
    joined(tie("block")).map(within("<quote>", "</quote>")),
  ),
}));

const textIn = (node) =>
  node.type === "text" || /code/i.test(node.type) ? node.value : (node.children ?? []).map(textIn).join("");
const squeezed = (text) => text.replace(/\s/g, "");
const between = (text) => [...squeezed(text).matchAll(/FROM(.*?)TILL/g)].map(([, inner]) => inner);
const numbered = (index) => `F${String(index).padStart(4, "0")}`;
const inClass = (members) => ({ "Lib/A.cs": `public class A {\n${members.join("\n")}\n}` });

/** What stands between each FROM and TILL on the page, which GFM and MDX must agree on. */
async function readBack(files) {
  const folder = new Folder(files);
  await folder.build({ paths: ["Lib"], markdown: "off" });
  const page = folder.read("docs/Lib.md");
  const mdx = fromMarkdown(page, {
    extensions: [gfm(), mdxjs()],
    mdastExtensions: [gfmFromMarkdown(), mdxFromMarkdown()],
  });
  const found = between(shown(page));
  expect(between(textIn(mdx))).toEqual(found);
  return found;
}

const fenced = (xml) => `<para>FROM</para>${xml}<para>TILL</para>`;
const once = (samples) => samples.map(({ text }) => squeezed(text));

test.each([
  ["remarks", block, 300, (xml) => `/// <remarks>${fenced(xml)}</remarks>`],
  ["parameter texts", block, 100, (xml) => `/// <param name="x">${fenced(xml)}</param>`],
  ["deprecation tags", block, 100, (xml) => `/// <deprecated>${fenced(xml)}</deprecated>`],
  ["note titles", plain, 100, (xml) => `/// <note title="FROM${xml.replaceAll('"', "&quot;")}TILL">.</note>`],
  ["Obsolete messages", plain, 100, (_, text) => `[System.Obsolete(${JSON.stringify(`FROM${text}TILL`)})]`],
])("%s come back as written from GFM and from MDX", async (_, arbitrary, numRuns, comment) => {
  const samples = fc.sample(arbitrary, { seed: 1, numRuns });
  const members = samples.map(
    ({ xml, text }, index) => `${comment(xml, text)}\npublic void ${numbered(index)}(int x) {}`,
  );
  expect(await readBack(inClass(members))).toEqual(once(samples));
});

test("summaries come back from the table of members, and from each member's section", async () => {
  const samples = fc.sample(inline, { seed: 2, numRuns: 150 });
  const members = samples.map(
    ({ xml }, index) => `/// <summary>FROM${xml}TILL</summary>\npublic int ${numbered(index)};`,
  );
  expect(await readBack(inClass(members))).toEqual([...once(samples), ...once(samples)]);
});

test("blocks come back from a table's cell", async () => {
  const samples = fc.sample(block, { seed: 3, numRuns: 100 });
  const values = samples.map(({ xml }, index) => `/// <summary>${fenced(xml)}</summary>\n${numbered(index)},`);
  expect(await readBack({ "Lib/E.cs": `public enum E {\n${values.join("\n")}\n}` })).toEqual(once(samples));
});

test("names come back from links and headings", async () => {
  const names = fc.sample(words, { seed: 4, numRuns: 100 }).map((word, index) => numbered(index) + word);
  const tags = names.map((name) => `# <fn name="FROM${escaped(name).replaceAll('"', "&quot;")}TILL">Text.</fn>`);
  const found = await readBack({ "Lib/a.sh": tags.join("\n\n") });
  expect(found.sort()).toEqual([...names, ...names].map(squeezed).sort());
});
