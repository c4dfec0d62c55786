import { check } from "tagloom";
import { element } from "tagloom/plugin";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";
import { query } from "../support/xml.js";

/** A language in which each line is a type: its name, its base or a dash, and its methods. */
function toy(surface) {
  const typeOf = (line, index) => {
    const [name, base, ...methods] = line.split(" ");
    const members = methods.map((method) => element("method", { name: method }, element("decl", {}, `def ${method}`)));
    const attributes = { name, linenum: String(index + 1), extends: base === "-" ? undefined : `T:${base}` };
    return element("class", attributes, members);
  };
  const extractor = {
    language: "toy",
    extensions: [".toy"],
    extract: ({ text }) => ({ children: text.split("\n").map(typeOf) }),
    link: () => ({ resolve: () => undefined, surface }),
  };
  return { name: "toy", extractors: [extractor] };
}

async function modelOf(source, surface, options = {}, diagnostics = []) {
  const folder = new Folder({ "a.toy": source });
  const { ok } = await folder.build({ format: ["model"], plugins: [toy(surface)], ...options }, diagnostics);
  return ok ? (path) => query(folder.read("docs/model.xml"), path) : undefined;
}

test("a language's rules give signatures, values, facts and outside members", async () => {
  const rules = {
    outsideMembers: () => ["pour", "drain"].map((key) => ({ id: `M:Vessel.${key}`, key })),
    signature: ({ construct }) => (construct.name === "method" ? "pour()" : undefined),
    value: ({ construct }) => (construct.name === "method" ? "7" : undefined),
    facts: ({ construct }) => (construct.name === "class" ? [{ label: "Shelf", text: "top" }] : []),
  };
  const at = await modelOf("Jug Vessel pour", rules);
  const paths = ["//ancestor/@members", "//external/@id", "//decl", "//method/@value", "//fact-line/@text"];
  expect(paths.map(at)).toEqual(["M:Vessel.drain", "M:Vessel.drain | T:Vessel", "pour()", "7", "top"]);
  const asWritten = await modelOf("Jug Vessel pour", rules, { signatures: "source" });
  expect(["//decl", "//method/@value"].map(asWritten)).toEqual(["def pour", "(none)"]);
});

test("a pattern hides by attribute", async () => {
  const attributesOf = ({ construct }) => (construct.attributes.name === "leak" ? ["lab.Unstable"] : []);
  const at = await modelOf("Jug - pour leak", { attributesOf }, { hide: ["*.Unstable"] });
  expect(at("//*[@callable-view]/@name")).toBe("leak");
});

test("types that derive in a circle are documented", async () => {
  const at = await modelOf("Egg Hen crack\nHen Egg lay", {}, { hide: ["Hen"] });
  expect(at("//*[@copy-of]/@id")).toBe("M:Egg.lay");
});

test.each([
  ["signature", () => JSON.parse("{"), ""],
  ["ancestors", () => ["T:Vessel"], "it must return an array"],
])("a failing rule %s is reported once, at the declaration", async (name, rule, cause) => {
  const expected = `a.toy:1:1: error plugin-failed: plugin "toy" failed in its surface rule ${name}: ${cause}`;
  expect(await modelOf("Jug -\nMug -", { [name]: rule }, {}, [expected])).toBeUndefined();
});

test("a model that was saved without a surface gets one, and more can be hidden in any saved model", async () => {
  const folder = new Folder({
    "old.xml": `<doc version="1"><assembly name="A" handled="true"><file name="a.toy" language="toy">
      <class name="Pot" id="T:Pot"><method name="fill" id="M:Pot.fill"/><method name="tip" id="M:Pot.tip"/></class>
      <class name="Jug" id="T:Jug" extends="T:Pot"><method name="tip" id="M:Jug.tip"/></class>
    </file></assembly></doc>`,
  });
  await folder.build({ paths: ["old.xml"], format: ["model"] });
  await folder.build({ paths: ["docs/model.xml"], format: ["model"], output: "again", hide: ["Jug.tip"] });
  for (const name of ["docs", "again"])
    expect(query(folder.read(`${name}/model.xml`), "//ancestor/@members")).toBe("M:Pot.fill");
  expect(query(folder.read("again/model.xml"), "//*[@callable-view]/@id")).toBe("M:Jug.tip");
});

test("coverage counts neither what is hidden nor copies", async () => {
  const folder = new Folder({
    "jug.py": `class _Pot:\n  def fill(self): pass\nclass Jug(_Pot):\n  "Pours."\n  def leak(self): pass`,
  });
  const { coverage, diagnostics } = await check({ cwd: folder.root, hide: ["jug.Jug.leak"] });
  expect(diagnostics).toEqual([]);
  expect(coverage).toMatchObject([{ documented: 1, total: 1 }]);
});

test("pages are the same whether or not the whole model is written too", async () => {
  const source = `
    public class Vessel { public void Pour() {} }
    internal class Crock { public int Depth(int marks = 2 * 3) => 0; }
    /// <exclude/>
    public class Urn : Vessel { public async void Seal() {} }
    internal partial class Jug : Vessel { }
    internal partial class Jug {
      // <const view="interface">Its handles.</const>
      public const int Handles = 1 + 1;
    }
    public class Mug : Crock { private async void Rinse() {} }`;
  const folder = new Folder({ "a.cs": source });
  const pagesWith = async (...format) => {
    await folder.build({ format, layout: "single" });
    return folder.read("docs/api.md");
  };
  const page = await pagesWith("markdown");
  expect(page).toBe(await pagesWith("markdown", "model"));
  for (const text of ["[Vessel](#vessel) → Jug", "Handles = 2", "int marks = 6"]) expect(page).toContain(text);
});
