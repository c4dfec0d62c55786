import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "tagloom";
import { element, testPlugin, textOf } from "tagloom/plugin";
import { expect, test } from "vitest";
import briefs from "../../examples/briefs.mjs";
import settings from "../../examples/settings.mjs";
import { Folder, ROOT, expectDiagnostics } from "../support/folder.js";
import { shown } from "../support/markdown.js";
import { query } from "../support/xml.js";

const SOURCE = {
  "Lib/A.cs":
    "/// <summary>A pool.</summary>\n/// <threadsafety>From <c>any</c> thread.</threadsafety>\npublic class A { }",
};
const handling = (handle, tag = "threadsafety") => ({ name: "acme", handlers: [{ tag, handle }] });

async function modelWith(plugins, expected) {
  const folder = new Folder(SOURCE);
  await folder.build({ paths: ["Lib"], format: ["model"], plugins }, expected);
  return folder.read("docs/model.xml");
}

test("the guide's example is the one in examples/, and works", async () => {
  const example = readFileSync(join(ROOT, "examples/threadsafety.mjs"), "utf8");
  expect(readFileSync(join(ROOT, "docs/plugins.md"), "utf8")).toContain(example);
  const folder = new Folder({ ...SOURCE, "threadsafety.mjs": example });
  await folder.build({ paths: ["Lib"], plugins: ["./threadsafety.mjs"] });
  expect(shown(folder.read("docs/Lib.md"))).toContain("Thread safety From any thread.");
});

test("a TypeScript plugin from a package gets its options from the configuration", async () => {
  const folder = new Folder({
    ...SOURCE,
    "tagloom.config.yaml": "paths: Lib\nplugins:\n  - use: acme-tags\n    options: { title: Locking }\n",
    "node_modules/acme-tags/package.json": '{ "name": "acme-tags", "type": "module", "exports": "./index.ts" }',
    "node_modules/acme-tags/index.ts": `import { type Plugin, element } from "tagloom/plugin";
      export default ({ title }: { title: string }): Plugin =>
        ({ name: "acme", handlers: [{ tag: "threadsafety", handle: (tag) => element("note", { title }, tag.children) }] });`,
  });
  await folder.build();
  expect(shown(folder.read("docs/Lib.md"))).toContain("Locking From any thread.");
  await folder.build({ plugins: false });
  expect(shown(folder.read("docs/Lib.md"))).toContain("Thread safety From any thread.");
});

test("a handler sees its construct, resolves names, reports, and may return other tags", async () => {
  const handle = (_, { construct, resolve, report, element }) => {
    report("warning", "acme-code", "looked at");
    return element("remarks", {}, [
      `${construct.attributes.name} is ${resolve("A")}`,
      element("see", { cref: "string" }),
    ]);
  };
  const model = await modelWith([handling(handle)], ["Lib/A.cs:2:5: warning acme-code: looked at"]);
  expect(query(model, "//desc")).toBe("A is T:A");
  expect(query(model, "//desc/ref/@target")).toBe("T:System.String");
});

test("a plugin may replace a built-in handler, and pass the tag on to it", async () => {
  const handle = (tag) => ({ ...tag, children: [{ type: "text", value: "New: " }, ...tag.children] });
  const model = await modelWith([handling(handle, "summary"), { ...handling(() => []), name: "other" }]);
  expect(query(model, "//class/brief")).toBe("New: A pool.");
  expect(query(model, "//note")).toBe("(none)");
});

test.each([
  ["throws", () => JSON.parse("{"), "Expected"],
  ["returns nothing", () => undefined, "it returned undefined"],
  ["returns a number in a list", () => ["a", 4], "it returned 4"],
  ["is asynchronous", async () => "late", "it returned a promise"],
  ["makes a bad name", (_, { element }) => element("no good"), 'it made an element named "no good"'],
  ["returns a loop", (tag) => (tag.children.push(tag), tag), "its result is nested too deeply"],
])("a handler that %s is reported by name, file and line", async (_, handle, cause) => {
  const folder = new Folder(SOURCE);
  const expected = [`Lib/A.cs:2:5: error plugin-failed: plugin "acme" failed on <threadsafety>: ${cause}`];
  expect((await folder.build({ plugins: [handling(handle)] }, expected)).ok).toBe(false);
  expect(folder.has("docs")).toBe(false);
});

test("two plugins cannot claim one tag", async () => {
  const plugins = [handling(() => []), { ...handling(() => []), name: "rival" }];
  await expect(build({ cwd: new Folder(SOURCE).root, plugins })).rejects.toThrow(
    'both "acme" and "rival" claim the tag <threadsafety>',
  );
});

test("a plugin may bring a language and a format", async () => {
  const folder = new Folder({
    "a.words": "hello\nworld",
    "words.mjs": `export default {
      name: "words",
      extractors: [{ language: "words", extensions: [".words"], extract: ({ text }) => ({
        children: text.split("\\n").map((name) => ({ type: "element", name: "var", attributes: { name }, children: [] })) }) }],
      renderers: [{ format: "ids", render: ({ model }) =>
        [{ path: "ids.txt", content: model.children[0].children[0].children.map((each) => each.attributes.id).join() }] }],
    };`,
  });
  await folder.build({ paths: ["a.words"], plugins: ["words.mjs"], format: ["ids"] });
  expect(folder.read("docs/ids.txt")).toBe("F:hello,F:world");
});

test.each([
  [undefined, undefined, "none", undefined],
  [undefined, "Accept", "error", undefined],
  [undefined, "Error", "none", "error"],
  ["warn", "Error", "none", "warning"],
])("flag %s, header %s and configuration %s give %s", async (unexpectedTag, header, configured, severity) => {
  const folder = new Folder({
    "Lib/A.cs": SOURCE["Lib/A.cs"].replaceAll("threadsafety", "locking"),
    "tagloom.config.yaml": `unexpected-tag: ${configured}`,
    "Lib/a.md": `---\nUnexpectedTagAction: ${header ?? ""}\n---\n`,
  });
  const result = await folder.build(
    { paths: ["Lib"], unexpectedTag },
    severity ? [`Lib/A.cs:2:5: ${severity} unexpected-tag`] : [],
  );
  expect(result.ok).toBe(severity !== "error");
});

test("a handler's parent holds what has been handled before its tag", async () => {
  const folder = new Folder({
    "Lib/A.cs": "/// <summary>Do <step/>, <see langword='if'/> <step/>.</summary>\npublic class A { }",
  });
  const seen = [];
  const handle = (_, { parent }) => {
    seen.push(parent.children.map((node) => node.value ?? node.name));
    return "it";
  };
  await folder.build({ paths: ["Lib"], plugins: [handling(handle, "step")] });
  expect(seen).toEqual([["Do "], ["Do it, ", "c", " "]]);
});

test("the guide's extractor is that in examples/, and works with the example renderer", async () => {
  expect(readFileSync(join(ROOT, "docs/plugins.md"), "utf8")).toContain(
    readFileSync(join(ROOT, "examples/settings.mjs"), "utf8"),
  );
  const sources = { "a.settings": "PORT=80 # Where to listen.\nnonsense\n" };
  const { model, diagnostics, files } = await testPlugin(settings, sources, { plugins: [briefs], format: ["briefs"] });
  expectDiagnostics(diagnostics, ["a.settings:2:1: warning bad-setting"]);
  expect(textOf(model)).toContain("Where to listen.");
  expect(JSON.parse(files["briefs.json"])).toEqual([{ id: "F:PORT", brief: "Where to listen." }]);
});

test.each([
  ["p.mjs", 'import { textOf } from "tagloom/plugin"; export default'],
  ["p.js", 'import { textOf } from "tagloom/plugin"; export default'],
  ["p.ts", 'import { textOf } from "tagloom/plugin"; export default'],
  ["p.cjs", 'const { textOf } = require("tagloom/plugin"); module.exports ='],
])("%s imports tagloom/plugin where tagloom is not installed", (name, start) => {
  const plugin = `${start} { name: "p", handlers: [{ tag: "threadsafety", handle: (tag) => textOf(tag).toUpperCase() }] };`;
  const folder = new Folder({ ...SOURCE, [name]: plugin });
  expect(folder.run("build", "Lib", "--strict", "--plugin", name)).toMatchObject({ status: 0 });
  expect(folder.read("docs/Lib.md")).toContain("FROM ANY THREAD");
});

test("the types pass a strict tsc that checks libraries", { timeout: 120_000 }, () => {
  const folder = new Folder({
    "p.mts": `import { type Plugin, testPlugin } from "tagloom/plugin";
      const plugin: Plugin = { name: "p", handlers: [{ tag: "a", handle: (tag) => tag.children }] };
      export const name: string = (await testPlugin(plugin, {})).model.name;`,
  });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(ROOT, folder.path("node_modules/tagloom"), "junction");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2023"];
  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "p.mts"];
  expect(spawnSync(process.execPath, tsc, { cwd: folder.root, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("slips in a plugin are reported at their lines", async () => {
  const folder = new Folder({
    ...SOURCE,
    "p.mjs": `export default { name: "p", version: 1,
handler: [],
extractors: [{ language: "x", extract: () => ({ children: [] }), extensions: [
"dance"],
coments: {} }] };`,
    "q.mjs": 'export default { name: "q",\nrenderers: [{ format: "f",\nrendr() {} }] };',
  });
  await folder.build({ paths: ["Lib"], plugins: ["p.mjs"], unexpectedTag: "none" }, [
    'p.mjs:2:1: warning invalid-plugin: plugin "p": it has the key "handler"; did you mean "handlers"?',
    'p.mjs:5:1: warning invalid-plugin: plugin "p": extractors[0] has the key "coments"; did you mean "comments"?',
    'p.mjs:4:1: warning invalid-plugin: plugin "p": extractors[0] has the extension "dance"; write ".dance"',
  ]);
  await expect(build({ cwd: folder.root, plugins: ["q.mjs"] })).rejects.toThrow(/^q\.mjs:3: .*did you mean "render"/);
});

test("an unknown construct is reported, and keeps its comment", async () => {
  const comment = element("summary", {}, ["Gives ", element("see", { langword: "null" })]);
  const extract = () => ({ children: [element("function", { name: "spin", linenum: "2" }, comment)] });
  const plugin = { name: "p", extractors: [{ language: "x", extensions: [".x"], extract }] };
  const { diagnostics, files } = await testPlugin(plugin, { "a.x": "\nspin" });
  expectDiagnostics(diagnostics, ["a.x:2:1: warning invalid-plugin: the extractor made spin a <function>"]);
  expect(files["sample.md"]).toBeTypeOf("string");
  expect(shown(files["sample.md"])).toContain("Gives null");
});

test.each(['<fn name="f" linenum="one"/>', '<fn name="f"><brief><odd/></brief></fn>'])(
  "%s in a saved tree is reported at its line",
  async (fault) => {
    const start = '<doc version="1">\n<assembly name="a"><file name="a" language="x">\n<class name="A"><fn name="g"/>';
    const folder = new Folder({ "x.xml": `${start}\n${fault}\n</class></file></assembly></doc>` });
    await folder.build({ paths: ["x.xml"] }, [
      `x.xml:4:${fault.search(/<fn[^>]*one|<odd/) + 1}: warning invalid-input: this breaks the schema`,
    ]);
  },
);
