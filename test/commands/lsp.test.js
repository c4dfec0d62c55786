import { expect, test, vi } from "vitest";
import { Editor } from "../support/editor.js";
import { PROJECT } from "../support/folder.js";

vi.setConfig({ testTimeout: 60_000 });

const type = (name, summary = "A type.") => `/// <summary>${summary}</summary>\npublic class ${name} { }\n`;
const project = (items) => PROJECT.replace("</Project>", `<ItemGroup>${items}</ItemGroup></Project>`);
const OPTIONS = { options: { tabSize: 4, insertSpaces: true } };

test("diagnostics follow incremental edits of a CRLF line with astral characters, and go on close", async () => {
  const text = type("Cart", 'Größe 😀 𝒳 <see cref="Nope"/>').replaceAll("\n", "\r\n");
  const editor = await Editor.start({ "Shop.csproj": PROJECT, "Cart.cs": text, "Item.cs": type("Item") });
  await editor.open("Cart.cs");
  await editor.expectDiagnostics("Cart.cs", ['unresolved-reference <see cref="Nope"/>']);
  await editor.replace("Cart.cs", "Nope", "It");
  await editor.replace("Cart.cs", '"It|"', "em");
  await editor.expectDiagnostics("Cart.cs", []);
  await editor.replace("Cart.cs", "😀| ", " 日本 &nbsp;");
  await editor.replace("Cart.cs", "{| }", "\r\n  /* 😀 */ public Cart Größe { get; }\r\n");
  await editor.expectDiagnostics("Cart.cs", ["malformed-markup &nbsp;", "missing-docs Größe"]);
  await editor.close("Cart.cs");
  await editor.until(() => expect(editor.published.get(editor.uri("Cart.cs")).diagnostics).toEqual([]));

  expect(await editor.connection.sendRequest("shutdown")).toBeNull();
  await editor.connection.sendNotification("exit");
  expect(await editor.exited).toEqual([0, null]);
});

test("a byte order mark shifts no range", async () => {
  const editor = await Editor.start({});
  await editor.open("A.cs", `\ufeff${type("A", "a & b")}`);
  await editor.expectDiagnostics("A.cs", ["malformed-markup &"]);
});

test("an exit without a shutdown is a failure", async () => {
  const editor = await Editor.start({});
  await editor.connection.sendNotification("exit");
  expect(await editor.exited).toEqual([1, null]);
});

test("a test project sees the unsaved files of the projects that it references", async () => {
  const editor = await Editor.start({
    "Core/Core.csproj": PROJECT,
    "Core/Item.cs": type("Item"),
    "Tests/Tests.csproj": project(
      '<ProjectReference Include="../Core/Core.csproj"/><PackageReference Include="Microsoft.NET.Test.Sdk"/>',
    ),
    "Tests/T.cs": type("T", '<see cref="Item"/> <see cref="Fresh"/>'),
  });
  await editor.open("Tests/T.cs");
  await editor.expectDiagnostics("Tests/T.cs", ['unresolved-reference <see cref="Fresh"/>']);
  await editor.open("Core/new/Fresh.cs", type("Fresh"));
  await editor.expectDiagnostics("Tests/T.cs", []);
  await editor.replace("Core/new/Fresh.cs", "Fresh", "Stale");
  await editor.expectDiagnostics("Tests/T.cs", ['unresolved-reference <see cref="Fresh"/>']);
});

test.each([
  ["an ignored file", "gen/A.cs", {}],
  ["a buffer without a name", "untitled:Untitled-1", {}],
  ["a file outside any workspace", "A.cs", { rootUri: null }],
])("%s is checked with its neighbours", async (_, name, initialize) => {
  const editor = await Editor.start({ ".gitignore": "gen\n", "Item.cs": type("Item") }, initialize);
  await editor.open(name, type("A", '<see cref="Item"/> <see cref="Nope"/>'));
  await editor.expectDiagnostics(name, ['unresolved-reference <see cref="Nope"/>']);
});

test("other languages are checked", async () => {
  const editor = await Editor.start({
    "oven/__init__.py": '"""Ovens."""\n\ndef bake():\n    pass\n',
    "native/a.h": '/// <summary>é <see cref="nope"/></summary>\nvoid f();\n',
  });
  await editor.open("oven/__init__.py");
  await editor.open("native/a.h");
  await editor.expectDiagnostics("oven/__init__.py", ["missing-docs bake"]);
  await editor.expectDiagnostics("native/a.h", ['unresolved-reference <see cref="nope"/>']);
});

const WITH_PLUGIN = {
  "tagloom.config.yaml": "plugins: [./p.mjs]\n",
  "p.mjs": `console.log("loaded"); process.stdout.write("raw");
    export default { name: "p", handlers: [{ tag: "mine", handle(_, c) { c.report("warning", "mine", "Seen."); return []; } }] };`,
  "A.cs": type("A", "Text <mine/>"),
};

test("plugins stay unloaded unless the client allows them, and their tags are not reported", async () => {
  const editor = await Editor.start(WITH_PLUGIN);
  await editor.open("A.cs");
  await editor.expectDiagnostics("A.cs", []);
  expect(editor.stderr).toBe("");
});

test("an allowed plugin runs, and what it prints stays out of the protocol", async () => {
  const editor = await Editor.start(WITH_PLUGIN, { initializationOptions: { allowPlugins: true } });
  await editor.open("A.cs");
  await editor.expectDiagnostics("A.cs", ["mine <mine/>"]);
  expect([editor.stderr, editor.protocolErrors]).toEqual(["loaded\nraw", []]);
});

test("a broken configuration is shown once, and checking goes on", async () => {
  const editor = await Editor.start({ "tagloom.config.yaml": "colour: red\n", "A.cs": type("A", "a & b") });
  await editor.open("A.cs");
  await editor.expectDiagnostics("A.cs", ["malformed-markup &"]);
  await editor.replace("A.cs", "&", "and");
  await editor.expectDiagnostics("A.cs", []);
  expect(editor.messages).toEqual(['tagloom: tagloom.config.yaml:1: unknown key "colour"']);
});

const BOX = `using System.Collections.Generic;
/// <summary>A box.</summary>
public class Box<T> {
  /// <summary>😀 Puts größe of T and U in a List&lt;T&gt;, no List&lt;int&gt;, as System.String or Box&lt;T&gt;.Put does.
  /// Not <c>größe here</c>, <![CDATA[größe there]]>, <!-- größe too --> or <see cref="Box{T}">this größe</see>.</summary>
  /// <param name="größe">Salt &amp; pepper.</param>
  public void Put<U>(int größe) { } // größe last

  /** Takes count
   * of Dictionary<K, V> */
  public void Take(int count) { }

  /// Loose limit text.
  public void Loose(int limit) { }

  /// <summary>Pairs Left with T, unlike limit.</summary>
  public record Pair(int Left);
}
`.replaceAll("\n", "\r\n");

test("each tag is offered only where it is valid and its name is real", async () => {
  const editor = await Editor.start({ "Box.cs": BOX });
  await editor.open("Box.cs");
  const cases = [
    ["Puts grö|ße", "<c>größe</c>", '<paramref name="größe"/>'],
    ["Puts| größe |of", "<c>größe</c>", '<paramref name="größe"/>'],
    ["of |T and", "<c>T</c>", '<typeparamref name="T"/>'],
    ["and U| in", "<c>U</c>", '<typeparamref name="U"/>'],
    ["|Puts", "<c>Puts</c>"],
    ["|😀 Puts|", "<c>😀 Puts</c>"],
    ["a |List&lt;T&gt;|", "<c>List&lt;T&gt;</c>", '<see cref="List{T}"/>'],
    ["a Li|st&lt;T", "<c>List</c>", '<see cref="List{T}"/>'],
    ["|List&lt;int&gt;|", "<c>List&lt;int&gt;</c>"],
    ["System.Str|ing", "<c>String</c>", '<see cref="System.String"/>'],
    ["|Box&lt;T&gt;.Put|", "<c>Box&lt;T&gt;.Put</c>", '<see cref="Box{T}.Put"/>'],
    ["this grö|ße", "<c>größe</c>"],
    ["|Dictionary<K, V>|", '<see cref="Dictionary{K, V}"/>'],
    ["Loose li|mit", "<c>limit</c>", '<paramref name="limit"/>'],
    ["Pairs Le|ft", "<c>Left</c>", '<see cref="Left"/>', '<paramref name="Left"/>'],
    ["with |T,", "<c>T</c>", '<typeparamref name="T"/>'],
    ["unlike li|mit", "<c>limit</c>"],
    ["Takes co|unt"],
    ["grö|ße here"],
    ["grö|ße there"],
    ["grö|ße too"],
    ["grö|ße last"],
    ['name="grö|ße"'],
    ["<par|am"],
    ["&a|mp;"],
    ["|Salt &a|mp;"],
    ["|Not <c>größe here</c>|"],
    ["|does.\r\n  /// Not|"],
    ["|/// Loose|"],
  ];
  const offered = [];
  for (const [marked] of cases) {
    const actions = (await editor.actions("Box.cs", marked)).filter(({ title }) => !title.startsWith("Reflow"));
    offered.push([marked, ...actions.map(({ newText }) => newText)]);
  }
  expect(offered).toEqual(cases);
  const [, paramref] = await editor.actions("Box.cs", "Puts grö|ße");
  expect(editor.applied("Box.cs", [paramref])).toBe(BOX.replace("größe", '<paramref name="größe"/>'));
});

test("C++ comments get the actions, unless they are written with commands", async () => {
  const text = `/// <summary>Scales by factor.</summary>\n/// @param factor How much.\nvoid scale(int factor);\n/// @param size The size.\nvoid grow(int size);\n`;
  const editor = await Editor.start({ "a.h": text });
  await editor.open("a.h");
  const titles = (await editor.actions("a.h", "by fac|tor")).map(({ title }) => title);
  expect(titles).toContain('Embed into <paramref name="factor"/>');
  expect(await editor.actions("a.h", "@param fac|tor")).toEqual([]);
  expect(await editor.actions("a.h", "@param si|ze")).toEqual([]);
});

test("formatting, range formatting and the action reflow as fmt does", async () => {
  const long = (word) => `${word} 😀 é `.repeat(12).trim();
  const text = (type("A", long("first")) + type("B", long("second"))).replaceAll("\n", "\r\n");
  const editor = await Editor.start({ "A.cs": text, ".editorconfig": "root = true\n[*]\nmax_line_length = 60\n" });
  await editor.open("A.cs");
  const edits = await editor.request("formatting", "A.cs", OPTIONS);
  expect(edits).toHaveLength(2);
  expect(editor.folder.run("fmt").status).toBe(0);
  expect(editor.applied("A.cs", edits)).toBe(editor.folder.read("A.cs"));
  const range = editor.range("A.cs", "second");
  expect(await editor.request("rangeFormatting", "A.cs", { range, ...OPTIONS })).toEqual([edits[1]]);
  expect(await editor.actions("A.cs", "fir|st")).toContainEqual({ title: "Reflow doc comment", ...edits[0] });
  expect(await editor.actions("A.cs", "class |B")).toEqual([]);
});
