import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import fc from "fast-check";
import { build, extract, fmt } from "tagloom";
import { expect, test } from "vitest";
import { Folder, expectDiagnostics } from "../support/folder.js";

const lines = (...all) => all.join("\n") + "\n";

/** Formats one file, and checks that a second run finds nothing to do. */
async function formatted(name, source, options = {}, expected = []) {
  const folder = new Folder({ [name]: source });
  expectDiagnostics((await fmt({ cwd: folder.root, ...options })).diagnostics, expected);
  expect((await fmt({ cwd: folder.root, ...options, check: true })).changed).toEqual([]);
  return folder.read(name);
}

test("tags follow the declaration, in every #if branch, and unknown ones stay", async () => {
  const member = (...comment) => lines("class A {", "#if X", ...comment, "int F<T, U>(int @in, int b);", "#endif", "}");
  const tags = [
    "/// <inheritdoc/>",
    "/// <summary>S</summary>",
    '/// <typeparam name="T">T</typeparam>',
    '/// <typeparam name="U">U</typeparam>',
    '/// <param name="in">I</param>',
    '/// <param name="b">B</param>',
    '/// <param name="gone">G</param>',
    "/// <returns>R</returns>",
    "/// <custom>C</custom>",
  ];
  const shuffled = [0, 7, 8, 6, 5, 3, 4, 2, 1].map((index) => tags[index]);
  expect(await formatted("A.cs", member(...shuffled))).toBe(member(...tags));
});

test("prose wraps around inline tags, and lists are indented", async () => {
  const source = lines(
    '/** <summary>One two three (<see cref="A">a label</see>), four &amp; five - six.',
    ' * <list type="bullet"><item><term>T</term><description>D</description></item></list></summary> */',
    "class A {}",
  );
  expect(await formatted("A.cs", source, { width: 30, indentSize: 2 })).toBe(
    lines(
      "/**",
      " * <summary>",
      " * One two three",
      ' * (<see cref="A">a label</see>),',
      " * four &amp; five - six.",
      ' * <list type="bullet">',
      " *   <item>",
      " *     <term>T</term>",
      " *     <description>",
      " *     D",
      " *     </description>",
      " *   </item>",
      " * </list>",
      " * </summary>",
      " */",
      "class A {}",
    ),
  );
});

test("samples, paragraphs and typed Markdown keep their lines", async () => {
  const kept = ["<code>", "a  =  1; ", "", "\tb", "</code>", "<![CDATA[ x", "  <y ]]>", "```js", " c  d", "", "```"];
  const typed = ["| a | b |", "|---|---|", "", "- one", "  - two", "1. three"];
  const comment = (...text) =>
    lines(...["<remarks>", ...text, ...kept, ...typed, "</remarks>"].map((line) => `///${line && " "}${line}`));
  expect(await formatted("A.cs", comment("a", "b"))).toBe(comment("a b"));
});

test.each([
  ["A.cs", 'var s = @"\n/// <summary>a   b</summary>\n";\nvar r = """\n/// <summary>a   b</summary>\n""";'],
  ["A.cs", "/*\n/// <summary>a   b</summary>\n*/\n//// <summary>a   b</summary>"],
  ["A.cs", "/// <summary>a   b\n#if X\n/// c   d\n#endif\n/// </summary>\nclass A {}"],
  ["a.h", 'auto s = R"x(\n)"\n/// <summary>a   b</summary>\n)x";\n// c \\\n/// <summary>a   b</summary>'],
  ["a.h", "int a; ///< <summary>a   b</summary>\nint b;\n/// @brief a   < b\n/// <returns>c   d</returns>\nint f();"],
  ["a.h", "/// <summary>a   b \\\n/// c</summary>\nint f();"],
])("what is no whole XML comment stays, in silence: %s %j", async (name, source) => {
  expect(await formatted(name, source)).toBe(source);
});

test("a malformed comment stays with a warning, and under strict nothing is written", async () => {
  const [broken, untidy] = ["/// <summary>a   <b>c</summary>\nclass A {}\n", "/// <summary>a   b</summary>\n"];
  const warning = ["A.cs:1:18: warning malformed-markup"];
  expect(await formatted("A.cs", broken + untidy, {}, warning)).toBe(`${broken}/// <summary>a b</summary>\n`);
  const folder = new Folder({ "A.cs": broken + untidy });
  expect(await fmt({ cwd: folder.root, strict: true })).toMatchObject({ ok: false, changed: [] });
  expect(folder.read("A.cs")).toBe(broken + untidy);
});

test("the width comes from .editorconfig with its tabs, and the spacing from the configuration", async () => {
  const folder = new Folder({
    ".editorconfig": "root = true\n[*.cs]\nmax_line_length = 36\ntab_width = 8\n",
    "tagloom.config.yaml": "spacesAroundEquals: true\nspaceBeforeSelfClose: true\nspaceAfterLastAttribute: true\n",
    "A.cs": "\t/// <param name='a'>One <see cref=\"A\"/> two<br/></param>\n",
  });
  expect(folder.run("fmt").status).toBe(0);
  expect(folder.read("A.cs")).toBe(
    lines("\t/// <param name = 'a' >", '\t/// One <see cref = "A" />', "\t/// two<br />", "\t/// </param>"),
  );
  expect(folder.run("fmt", "--width", "wide").status).toBe(2);
});

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["utf16le", ""],
  ["latin1", ""],
])("%s with the mark %j, line ends, mode and links stay", async (encoding, mark) => {
  const bytes = (text) => Buffer.from(`${mark}/// <summary>\r\n/// ${text}\n/// </summary>\rclass A {}`, encoding);
  const folder = new Folder({ "real/A.cs": bytes("é   b") });
  chmodSync(folder.path("real/A.cs"), 0o750);
  symlinkSync("real/A.cs", folder.path("B.cs"));
  await fmt({ cwd: folder.root, paths: ["B.cs"] });
  expect(readFileSync(folder.path("real/A.cs"))).toEqual(bytes("é b"));
  expect(statSync(folder.path("real/A.cs")).mode & 0o777).toBe(0o750);
  expect(lstatSync(folder.path("B.cs")).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder.path("real"))).toEqual(["A.cs"]);
});

test("a file that decoding would damage stays, with a warning", async () => {
  const bytes = Buffer.concat([Buffer.from("\ufeff/// <summary>a   b</summary>\n// "), Buffer.from([0xff])]);
  const folder = new Folder({ "A.cs": bytes });
  expectDiagnostics((await fmt({ cwd: folder.root })).diagnostics, ["A.cs:1:1: warning not-formatted"]);
  expect(readFileSync(folder.path("A.cs"))).toEqual(bytes);
});

test.each([1, 1500])("--check writes nothing, and prints a patch that gives fmt's result (%i comments)", (count) => {
  const source = "/// <summary>a   b</summary>\nclass A {}\n".repeat(count).trimEnd();
  const folder = new Folder({ "A.cs": source });
  const { status, stdout } = folder.run("fmt", "--check");
  expect([status, folder.read("A.cs")]).toEqual([1, source]);
  folder.run("fmt");
  expect(applyPatch(source, stdout)).toBe(folder.read("A.cs"));
});

const WORDS = "a word longer-word é 😀 &lt; &#65; - * 1. / // x* | C:\\x end. (".split(" ");
const INLINES = ['<see cref="A" />', "<c>x  y</c>", "<b>two words</b>", "<br/>", "<x>y</x>", "<![CDATA[<  &]]>"];
const SAMPLES = ["<code>\n  a  b\n\n c\n</code>", "<code>z</code>", "\n```\n q  r\n```\n", "C:\\ x"];
const prose = fc
  .array(fc.tuple(fc.constantFrom(...WORDS, ...INLINES, ...SAMPLES), fc.constantFrom(" ", " ", "  ", "\n", "\n\n")), {
    maxLength: 14,
  })
  .map((pairs) => pairs.flat().join(""));
const content = fc.oneof(
  prose,
  fc.tuple(prose, prose).map(([a, b]) => `${a} <para>${b}</para>`),
  fc.tuple(prose, prose).map(([a, b]) => `<list> <item>${a}</item> <item> <term>${b}</term> </item> </list>`),
);
const TAGS = ["summary", 'param name="a"', 'param name="b"', "returns", "remarks", "example"];
const comment = fc
  .tuple(fc.shuffledSubarray(TAGS, { minLength: 2 }), fc.array(content, { minLength: 6, maxLength: 6 }))
  .map(([tags, texts]) => tags.map((tag, index) => `<${tag}>${texts[index]}</${tag.split(" ")[0]}>`).join("\n"));
const FRAMES = [(text) => text.replace(/^/gm, "\t/// "), (text) => `\t/**\n${text.replace(/^/gm, "\t * ")}\n\t */`];

test.each([
  ["A.cs", "public class A {", "public int"],
  ["a.h", "struct A {", "int"],
])("fmt settles in one pass, and changes neither the code, the words nor the pages of %s", async (name, head, type) => {
  const members = fc.array(fc.tuple(comment, fc.constantFrom(...FRAMES)), { minLength: 12, maxLength: 12 });
  const code = (text) => text.split("\n").filter((line) => !/^\t(\/\/\/|\/\*\*| \*)/.test(line));
  const words = async (cwd) =>
    [...(await extract({ cwd })).xml.matchAll(/<(summary|param|returns|remarks|example)\b[^>]*(?<!\/)>[^]*?<\/\1>/g)]
      .map(([tag]) => tag.replace(/ tl:at="[^"]*"/g, "").replace(/\s*(<\/?(?![bcx]>|see|br|code)[^>]*>)\s*/g, "$1"))
      .map((tag) => tag.replace(/\s+/g, " ").replace(/<(\w+)([^<>]*)><\/\1>/g, "<$1$2/>"))
      .filter((tag) => !/^<[^>]*>$/.test(tag))
      .sort();
  const page = async (folder) => {
    await build({ cwd: folder.root, assembly: "A", unexpectedTag: "none" });
    return folder.read("docs/A.md").split("\n").sort();
  };
  const property = fc.asyncProperty(members, fc.integer({ min: 20, max: 100 }), async (comments, width) => {
    const source = lines(
      head,
      ...comments.map(([text, frame], at) => `${frame(text)}\n${type} F${at}(int a,int b);`),
      "};",
    );
    const result = await formatted(name, source, { width });
    const [before, after] = [new Folder({ [name]: source }), new Folder({ [name]: result })];
    expect(code(result)).toEqual(code(source));
    expect(await words(after.root)).toEqual(await words(before.root));
    expect(await page(after)).toEqual(await page(before));
  });
  await fc.assert(property, { seed: 7, numRuns: 8, endOnFailure: true });
});

test("a comment that has run over code, up to the end of another, is left alone", async () => {
  const source =
    "class A {\n  /** <summary>One.</summary>\n  int B; // keep\n  int C;\n  /** <summary>Two.</summary> */\n  int D;\n}";
  const folder = new Folder({ "A.cs": source });
  expectDiagnostics((await fmt({ cwd: folder.root })).diagnostics, ["A.cs:2:3: warning not-formatted"]);
  expect(folder.read("A.cs")).toBe(source);
});

test("indented samples, alerts, definitions and examples with comments keep their lines", async () => {
  const comment = (margin) => [
    "/// <remarks>",
    ...["Send this:", "", "    PUT /a", "    {", "", '      "b": 1', "    }", "", "> [!NOTE]", "> See [it].", ""].map(
      (line) => (line === "" ? "///" : `/// ${margin}${line}`),
    ),
    `/// ${margin}[it]: https://example.com`,
    `/// ${margin}Then wait.`,
    "/// </remarks>",
    "/// <example>",
    "/// // Make one.",
    "/// var a = new A(); // Done.",
    "/// </example>",
    "class A {}",
  ];
  expect(await formatted("A.cs", lines(...comment("")))).toBe(lines(...comment("")));
  expect(await formatted("A.cs", lines(...comment("    ")))).toContain(lines(...comment("").slice(0, 9)));
});
