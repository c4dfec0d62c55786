import { expect, test } from "vitest";
import { diff } from "../../dist/src/index.js";
import { Folder, expectDiagnostics } from "../support/folder.js";

/** A side is the files of the package `p`, or the text of its `__init__.py`. Breaking changes start with "!". */
async function changes(old, now) {
  const filesOf = (side, files) =>
    Object.entries(typeof files === "string" ? { "__init__.py": files } : { "__init__.py": "", ...files }).map(
      ([name, text]) => [`${side}/p/${name}`, `${text}\n`],
    );
  const folder = new Folder(Object.fromEntries([...filesOf("old", old), ...filesOf("new", now)]));
  const result = await diff({ cwd: folder.root, old: "old/p", new: "new/p", cache: false });
  expectDiagnostics(result.diagnostics, []);
  return result.changes.map(({ id, breaking, reason }) => `${breaking ? "!" : ""}${id.slice(2)}: ${reason}`);
}

const type = (...members) => `class K:\n${["pass", ...members].join("\n").replace(/^/gm, "    ")}`;
const overloads = (...lists) =>
  `${lists.map((list) => `@overload\ndef f(${list}): ...\n`).join("")}def f(*args, **kwargs): ...`;

test.each([
  ["a", "b", "!p.f: parameter `a` is replaced by `b`"],
  ["a, /", "b, /", undefined],
  ["*a, **b", "*c, **d", undefined],
  ["a, b", "b, a", "!p.f: parameter `a` moves from position 1 to 2; parameter `b` moves from position 2 to 1"],
  ["*, a, b", "*, b, a", undefined],
  ["a", "*, a", "!p.f: parameter `a` is now keyword-only"],
  ["a", "a, /", "!p.f: parameter `a` is now positional-only"],
  ["*, a", "a", "p.f: parameter `a` is no longer keyword-only"],
  ["a=1", "a", "!p.f: parameter `a` is now required"],
  ["a=1", "a=2", "!p.f: the default of parameter `a` changes from `1` to `2`"],
  ["a='x', b=0x10, c=[1,2,]", 'a="x", b=16, c=[1, 2]', undefined],
  ["a='x y'", "a='xy'", "!p.f: the default of parameter `a` changes from `'x y'` to `'xy'`"],
  ["", "a", "!p.f: required parameter `a` is added"],
  ["", "a=1", "p.f: optional parameter `a` is added"],
  ["*r", "a=1, *r", "!p.f: parameter `a` is added, and takes an argument that was variadic"],
  ["a, **k", "a", "!p.f: parameter `**k` is removed"],
  ["*, a, **k", "**k", "p.f: parameter `a` is removed, but a variadic parameter takes it"],
  ["a, **k", "**k", "!p.f: parameter `a` is removed"],
  ["a: t.Optional[List[int]]", "a: 'None | list[int]'", undefined],
  ["a: int", "a: str", "p.f: the type of parameter `a` changes from `int` to `str`"],
])("parameters (%s) become (%s)", async (old, now, expected) => {
  expect(await changes(`def f(${old}): ...`, `def f(${now}): ...`)).toEqual(expected ? [expected] : []);
});

const GETTER = "@property\ndef x(self): ...";
const DATA = "from dataclasses import dataclass\n@dataclass";

test.each([
  ["a kind", "def f(): ...", "f = 1", ["!p.f: it changes from a function to an attribute"]],
  ["async", "def f(): ...", "async def f(): ...", ["!p.f: it is now async"]],
  ["a value", "X = 1\n__version__ = '1'", "X = 2\n__version__ = '2'", ["!p.X: its value changes from `1` to `2`"]],
  ["a default that gets a name", "def f(a=5): ...", "_N = 5\ndef f(a=_N): ...", []],
  [
    "a default's constant",
    "_N = 5\ndef f(a=_N): ...",
    "_N = 6\ndef f(a=_N): ...",
    ["!p.f: the default of parameter `a` changes with what `_N` stands for"],
  ],
  ["a base", "class K(dict): ...", "class K: ...", ["!p.K: base `dict` is removed"]],
  ["a private base", "class _B:\n    def m(self): ...\nclass K(_B): ...", type("def m(self): ..."), []],
  ["a setter", type(GETTER, "@x.setter\ndef x(self, v): ..."), type(GETTER), ["!p.K.x: it can no longer be set"]],
  ["a field that becomes a property", type("x: int"), type(GETTER, "@x.setter\ndef x(self, v): ..."), []],
  [
    "a static method",
    type("@staticmethod\ndef m(a): ..."),
    type("def m(self, a): ..."),
    ["!p.K.m: it can no longer be called on the class"],
  ],
  [
    "an abstract method",
    type(),
    type("@abstractmethod\ndef m(self): ..."),
    ["!p.K.m: it is abstract, so subclasses must define it"],
  ],
  [
    "an undocumented operator",
    type("def __len__(self): ...", "def __repr__(self): ..."),
    type(),
    ["!p.K: in `__len__`, the definition is removed"],
  ],
  [
    "a first constructor",
    type(),
    type("def __init__(self, a): ..."),
    ["!p.K.__init__: required parameter `a` is added"],
  ],
  ["a constructor that took nothing", type("def __init__(self): ..."), type(), []],
  [
    "a dataclass",
    `${DATA}\n${type("a: int")}`,
    `${DATA}(frozen=True, kw_only=True)\n${type("a: int")}`,
    ["!p.K: it is now frozen", "!p.K.__init__: parameter `a` is now keyword-only"],
  ],
  ["the order of overloads", overloads("a: int", "a: str"), overloads("a: str", "a: int"), []],
  [
    "a lost overload",
    overloads("a: int", "a: str", "a: bytes"),
    overloads("a: int", "a: bytes"),
    ["!p.f: overload 2 is removed"],
  ],
])("%s", async (_, old, now, expected) => {
  expect(await changes(old, now)).toEqual(expected);
});

const [F, K] = ["def f(a): ...", type("def m(self): ...")];

test.each([
  ["a move behind a re-export", `${F}\n${K}`, { "__init__.py": "from ._a import f, K", "_a.py": `${F}\n${K}` }, []],
  ["a move behind a plain import", { "a.py": K }, { "a.py": "from ._b import K", "_b.py": K }, []],
  ["a new re-export", { "a.py": K }, { "__init__.py": "from .a import K", "a.py": K }, ["p.a.K: `p.K` is added"]],
  ["a lost re-export", { "__init__.py": "from .a import K", "a.py": K }, { "a.py": K }, ["!p.K: `p.K` is removed"]],
  [
    "a lost second import",
    { "__init__.py": "from ._a import f, f as g", "_a.py": F },
    { "__init__.py": "from ._a import f", "_a.py": F },
    ["!p.f: `p.g` is removed"],
  ],
  ["a lost assigned name", `${F}\ng = f`, F, ["!p.g: it was removed"]],
  ["a function's old name kept", F, "def g(a): ...\nf = g", ["p.g: it was added"]],
  ["a name that leaves __all__", `__all__ = ["f"]\n${F}`, `__all__ = []\n${F}`, ["!p.f: it is no longer public"]],
  ["a lost export from another package", `from other import g as g\n${F}`, F, ["!p: `p.g` is removed"]],
  ["a class's old name kept", K, `${K.replace("K", "L")}\nK = L`, ["p.K: it was added", "p.L: it was added"]],
  ["a move to another package", F, "from other import f", ["p.f: it is now `other.f`, which is outside the sources"]],
])("%s", async (_, old, now, expected) => {
  expect(await changes(old, now)).toEqual(expected);
});
