import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const CODE = 'def f():\n    """F."""\n';
const NAMED = '[project]\nname = "kiln"\n';

/** The modules whose function is public. Each path becomes a module, and one that ends with a slash a package. */
async function documented(manifests, paths, options = {}, expected = ["tagloom: info skipped-input"]) {
  const modules = paths.split(" ").map((path) => [path.replace(/\/$/, "/__init__.py"), CODE]);
  const folder = new Folder({ ...Object.fromEntries(modules), ...manifests });
  await folder.build({ output: "out", format: ["model"], ...options }, expected);
  const functions = folder.read("out/model.xml").match(/<fn [^>]*>/g);
  return functions
    .filter((tag) => tag.includes('view="interface"'))
    .map((tag) => /namespace="(.*?)"/.exec(tag)[1])
    .sort()
    .join(" ");
}

const toml = (text) => ({ "pyproject.toml": NAMED + text });
const setup = (args) => ({ "setup.py": `from setuptools import *\nsetup(name="kiln", ${args})\n` });

test.each([
  ["its name", toml(""), "kiln/ helpers/ noxfile.py docs/conf.py scripts/release.py examples/demo/", "kiln"],
  ["a src layout", toml(""), "src/kiln/ src/glaze/ bench/ other/", "glaze kiln"],
  ["a list, before folder names", toml('[tool.setuptools]\npackages = ["tools"]'), "tools/ other/", "tools"],
  ["where to find", toml('[tool.setuptools.packages.find]\nwhere = ["lib"]'), "lib/acme/a/ b/", "acme.a"],
  ["a search from its own folder", toml('[tool.setuptools.packages.find]\nwhere = ["."]'), "a/ docs/", "a"],
  ["Hatch", toml('[tool.hatch.build.targets.wheel]\npackages = ["py/a"]'), "py/a/ py/b/", "a"],
  ["Poetry", toml('[tool.poetry]\npackages = [{ include = "acme/a", from = "lib" }]'), "lib/acme/a/ b/", "acme.a"],
  ["Maturin", toml('[tool.maturin]\npython-source = "py"\nmodule-name = "a._a"'), "py/a/ py/b.py", "a"],
  ["Flit", toml('[tool.flit.module]\nname = "acme.a"'), "acme/a/ b/", "acme.a"],
  ["setup.cfg", { "setup.cfg": "[options]\npackage_dir =\n  =lib\npackages = find:\n" }, "lib/acme/a/ b/", "acme.a"],
  ["find_packages", setup('packages=find_packages(exclude=("b", "b.*"))'), "a/ b/ test/", "a"],
  ["package_dir", setup('packages=["a"], package_dir={"a": "lib"}'), "lib/ b/", "a"],
  ["a namespace in its name", { "pyproject.toml": '[project]\nname = "acme-a"' }, "acme/a/ b/", "acme.a"],
  ["an example's own manifest", { ...toml(""), "examples/a/setup.py": "" }, "kiln/ examples/a/a/", "kiln"],
  ["a private member", { ...toml(""), "a/pyproject.toml": "[tool.uv]\npackage = false" }, "kiln/ a/a/", "kiln"],
  ["folder names, without a manifest", {}, "kiln/ util.py examples/a.py test/", "kiln util"],
  ["test modules", {}, "a/ a/test/ a/test/test_a.py a/conftest.py b/ b/test/", "a b b.test"],
])("what a project ships is told by %s", async (_, manifests, paths, modules) => {
  expect(await documented(manifests, paths)).toBe(modules);
});

test.each([
  ["a package in a mere folder", toml(""), "python/a/", "a"],
  ["a lone script", {}, "noxfile.py", "noxfile"],
  ["a folder of loose modules", { "pyproject.toml": "[tool.black]" }, "a.py scripts/b.py", "a scripts.b"],
])("%s is documented under its import path", async (_, manifests, paths, modules) => {
  expect(await documented(manifests, paths, {}, [])).toBe(modules);
});

test.each([
  ["a single module", setup('py_modules=["a"]'), "a.py test_a.py docs/conf.py", "a"],
  ["modules in a source folder", setup('package_dir={"": "lib"}'), "lib/a.py lib/acme/b.py", "a acme.b"],
])("a project may ship %s and no package", async (_, manifests, paths, modules) => {
  expect(await documented(manifests, paths, {}, ["setup.py:1:1: info skipped-input: not shipped"])).toBe(modules);
});

test("what is asked for is not left out", async () => {
  const paths = "kiln/ kiln/test/ kiln/test/test_a.py b/";
  expect(await documented(toml(""), paths, { allProjects: true }, [])).toBe("b kiln kiln.test kiln.test.test_a");
  expect(await documented(toml(""), paths, { paths: ["kiln/test", "b"] }, [])).toBe("b kiln.test kiln.test.test_a");
});

test("a broken pyproject.toml is reported once", async () => {
  const expected = ["pyproject.toml:3:8: warning project-problem"];
  expect(await documented(toml("oops = = 1"), "a/ b/", {}, expected)).toBe("a b");
});
