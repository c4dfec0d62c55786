import { describe, expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";
import { shown, toHtml } from "../support/markdown.js";

const cart = (...members) => `namespace Shop;\npublic class Cart\n{\n${members.join("\n")}\n}\n`;

function versions(old, now, files = {}) {
  return new Folder({
    "old/Shop/Shop.csproj": PROJECT,
    "old/Shop/Cart.cs": cart(...old),
    "new/Shop/Shop.csproj": PROJECT,
    "new/Shop/Cart.cs": cart(...now),
    ...files,
  });
}

/** One removal, one deprecation and one addition. */
function release(files) {
  return versions(
    ["public void Add(string sku, int count) { }", "public void Clear() { }"],
    [
      '[System.Obsolete("Make a new cart.")] public void Clear() { }',
      "/// <summary>Pays for it all.</summary>",
      "public void Pay() { }",
    ],
    files,
  );
}

function diff(folder, ...args) {
  const result = folder.run("diff", "old", "new", ...args);
  expect(result.stderr).not.toMatch(/: (warning|error) /);
  return result;
}

const report = (folder, format, ...args) => diff(folder, "--report", format, ...args).stdout;

describe("reports", () => {
  test("text gives the gravest first, with places and the version step", () => {
    const text = report(release(), "text");
    expect(text.match(/^\w+$/gm)).toEqual(["Breaking", "Deprecated", "Added"]);
    expect(text).toContain("  removed Shop.Cart.Add(string, int)\n      at old/Shop/Cart.cs:4\n");
    expect(text).toContain("1 breaking, 1 deprecated, 1 added. Version step: major.\n");
  });

  test("Markdown gives a deprecation's reason and an addition's summary", () => {
    const notes = report(release(), "markdown");
    expect(notes).toContain("## Deprecated\n\n- `Shop.Cart.Clear()`: Make a new cart.\n");
    expect(notes).toContain("## Added\n\n- `Shop.Cart.Pay()`: Pays for it all.\n");
  });

  test.each([
    ["major", ["public int A;"], []],
    ["minor", [], ["public int A;"]],
    ["patch", [], []],
  ])("the version step can be %s", (step, old, now) => {
    expect(report(versions(old, now), "markdown")).toContain(`Version step: **${step}**.`);
  });

  test("an author's words stay text", () => {
    const words = "Use <b>*this*</b> & [that](x), ask @team about #12 | ~~now~~";
    const folder = versions(["public int A;"], [`[System.Obsolete("${words}")] public int A;`]);
    const notes = report(folder, "markdown");
    expect(shown(notes)).toContain(words);
    expect(toHtml(notes)).not.toMatch(/<(b|em|a|del)\b|@team|#12/);
  });

  test("Markdown names the assemblies if several changed", () => {
    const folder = release({
      "old/Till/Till.csproj": PROJECT,
      "old/Till/Till.cs": "public class Till { public int Cash; }",
      "new/Till/Till.csproj": PROJECT,
      "new/Till/Till.cs": "public class Till { }",
    });
    expect(report(folder, "markdown").match(/^#.*/gm).slice(0, 3)).toEqual(["## Breaking", "### Shop", "### Till"]);
  });

  test("JSON has the published fields and no others", () => {
    const { changes } = JSON.parse(report(release(), "json"));
    const fields = ["assembly", "id", "change", "breaking", "reason", "old", "new", "file", "line"];
    expect(changes.map(Object.keys)).toEqual([fields, fields, fields]);
  });

  test("SARIF and annotations stand at the line of the change", () => {
    const folder = release();
    const { results } = JSON.parse(report(folder, "sarif")).runs[0];
    const places = results.map(({ ruleId, level, locations: [{ physicalLocation: at }] }) => {
      return `${level} ${ruleId} ${at.artifactLocation.uri}:${at.region.startLine}`;
    });
    expect(places).toEqual([
      "error api-breaking old/Shop/Cart.cs:4",
      "warning api-deprecated new/Shop/Cart.cs:4",
      "note api-added new/Shop/Cart.cs:6",
    ]);
    expect(report(folder, "github")).toMatch(
      /^::error file=old\/Shop\/Cart.cs,line=4,title=api-breaking::Shop.Cart.Add/,
    );
  });
});

describe("accepted changes", () => {
  test.each([
    "M:Shop.Cart.Add(System.String,System.Int32)",
    "\ufeff# Agreed\r\n\r\n  removed Shop.Cart.Add(string,int)  # nobody calls it\r\n",
  ])("are listed and fail nothing: %j", (entries) => {
    const { status, stdout, stderr } = diff(release({ "ok.txt": entries }), "--accept", "ok.txt");
    expect(stdout).toContain("removed Shop.Cart.Add(string, int)  # accepted");
    expect(stdout).toContain("Version step: major");
    expect(stderr).not.toContain("unused-acceptance");
    expect(status).toBe(0);
  });

  test("the # in a constructor's ID starts no comment", () => {
    const kept = "public Cart() { }";
    const folder = versions([kept, "public Cart(int size) { }"], [kept], { ok: "M:Shop.Cart.#ctor(System.Int32)" });
    expect(report(folder, "github", "--accept", "ok")).toMatch(/^::notice .*\(accepted\)\n$/);
  });

  test("an entry that matches nothing gets a notice at its line", () => {
    const folder = release({ "ok.txt": "# Old\nM:Shop.Cart.Gone\nadded Shop.Cart.Add(string, int)\n" });
    const { status, stderr } = diff(folder, "--accept", "ok.txt");
    expect(stderr).toContain("ok.txt:2:1: info unused-acceptance: no change matches M:Shop.Cart.Gone");
    expect(stderr).toMatch(/ok.txt:3:1: info unused-acceptance: .*"removed" and not "added"/);
    expect(status).toBe(1);
  });

  test("a JSON report accepts its own changes, and no later one of the same declaration", () => {
    const folder = versions(["public int Total;"], ["public long Total;"]);
    folder.write({ "ok.json": report(folder, "json") });
    expect(diff(folder, "--accept", "ok.json", "--fail-on", "any").status).toBe(0);
    folder.write({ "new/Shop/Cart.cs": cart("public string Total;") });
    expect(diff(folder, "--accept", "ok.json").status).toBe(1);
  });

  test.each([
    [{}, "cannot read the accepted changes in ok.json"],
    [{ "ok.json": "{ oops" }, "ok.json is not valid JSON"],
    [{ "ok.json": "[]" }, 'ok.json has no list of "changes"'],
    [{ "ok.json": '{ "changes": [{}] }' }, 'change 1 has no "id"'],
  ])("a faulty file stops the run: %j", (files, message) => {
    const { status, stderr } = release(files).run("diff", "old", "new", "--accept", "ok.json");
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});
