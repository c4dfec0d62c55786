import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "tagloom";
import { expect, test } from "vitest";
import { linesOfFindings } from "../../scripts/compiler-warnings.js";
import { Folder, ROOT, expectDiagnostics } from "../support/folder.js";

async function expectFindings(files, expected, options = {}) {
  const folder = new Folder(files);
  const result = await check({ cwd: folder.root, ...options });
  expectDiagnostics(result.diagnostics, expected);
  expect(folder.has("docs")).toBe(false);
  return result;
}

test("the findings are those that the compiler gave for the fixture", async () => {
  const cwd = join(ROOT, "test/fixtures/warnings");
  const { diagnostics } = await check({ cwd });
  expect(linesOfFindings(diagnostics)).toEqual(JSON.parse(readFileSync(join(cwd, "expected.json"), "utf8")));
});

test("addresses and needless returns", async () => {
  const source = `/// <summary><see href="https://a.example/x"/> <see href="../guide.md"/></summary>
public class A {
/// <summary><see href="not an address"/></summary>
/// <seealso href="https://a.example" cref="A"/>
/// <returns>Sadly.</returns>
public void Run() { }
}`;
  await expectFindings({ "A.cs": source }, [
    "A.cs:3:14: warning invalid-href",
    "A.cs:4:5: warning href-with-cref",
    "A.cs:5:5: warning needless-returns",
  ]);
});

test("inherited documentation and an operation's parameters raise no alarm", async () => {
  const source = `/** <summary>I.</summary> */ public interface I { /** <summary>Runs.</summary><param name="a">A.</param><param name="b">B.</param> */ void Run(int a, int b); }
    /** <inheritdoc/> */ public class A : I { /** <inheritdoc/><param name="b">Own.</param> */ public void Run(int a, int b) { } }
    /** <summary>B.</summary> */ public class B : I { public void Run(int x, int y) { }
    /** <summary>Gets.</summary><verb>GET</verb><url>http://h/a</url><param name="key" in="header">K.</param> */ public void Get(int other) { } }`;
  expect((await expectFindings({ "A.cs": source }, [])).coverage).toMatchObject([
    { documented: 7, total: 7, percent: 100 },
  ]);
});

test("every language is checked by its own habits", async () => {
  const files = {
    "a.h":
      "/** @brief F. @param gone G. @return R. */\nvoid f(int now);\n/** @brief G. @param any A. */\nint g(int, ...);\n/** S. */\nstruct S { S(const S&) = delete; };",
    "b.py":
      'class B:\n    """B.\n\n    Args:\n        x: X.\n        gone: G.\n    """\n    def __init__(self, x): pass\n    def f(self, **kw) -> None:\n        """F.\n\n        Args:\n            any: A.\n\n        Returns:\n            None\n        """\ndef bare(): pass\n',
    "c.sh": '# <fn name="c">C. <arg name="a">A.</arg></fn>',
    "d.tcbl":
      "      *<< D. *>>\n       IDENTIFICATION DIVISION.\n       PROGRAM-ID. D.\n       PROCEDURE DIVISION.\n       #Temp\n           GOBACK.\n       #end-Temp\n",
  };
  await expectFindings(files, [
    "a.h:1:15: warning unknown-parameter",
    "a.h:1:30: warning needless-returns",
    "a.h:2:1: warning undocumented-parameter",
    "b.py:6:9: warning unknown-parameter",
    "b.py:18:1: warning missing-docs",
    "d.tcbl:5:1: warning temporary-region",
  ]);
});

test("a Python parameter is reported only where its author can mend something", async () => {
  const numpy = (entries) => `    """Does it.\n\n    Parameters\n    ----------\n    ${entries}\n    """`;
  const source = [
    "def slip(a, b):",
    numpy("a : int\n        A."),
    "def private(a, _cache):",
    numpy("a : int\n        A."),
    "def template(a, mode):",
    numpy("a : int\n        A.\n    %(mode)s"),
    "def elsewhere(a, tol):",
    numpy("a : int\n        A.\n\n    Solver options\n    --------------\n    tol : float\n        T."),
    "def bare():",
    numpy("None"),
    'def old(a, b: Annotated[int, deprecated("Gone.")]):\n    """Does it."""',
    'class Keys(TypedDict):\n    """Keys."""\n    k: Annotated[int, Doc("K.")]',
    'def keyed(a, **rest: Unpack[Keys]):\n    """Does it."""',
    'class C:\n    """:param dim: D."""\n    def __init__(self): pass\n    def __call__(self, dim):\n        """Calls."""',
    'class P:\n    """P."""\n    @property\n    def x(self):\n        """X."""',
    '    @x.setter\n    def x(self, to):\n        """:param to: New."""',
  ].join("\n");
  await expectFindings({ "m.py": `"""M."""\n${source}\n` }, ["m.py:2:1: warning undocumented-parameter"]);
});

const HALF = { "Lib/A.cs": "/// <summary>A.</summary>\npublic class A {\n\tpublic int Bare;\n}" };

test.each([
  [{}, false, ["Lib/A.cs:3:1: warning missing-docs"]],
  [{ minCoverage: 50 }, true, []],
  [
    { minCoverage: 50.1 },
    false,
    ["Lib/A.cs:3:1: info missing-docs", "tagloom: error low-coverage: Lib is 50% documented"],
  ],
  [{ rules: { "missing-docs": "off" } }, true, []],
  [{ rules: ["missing-docs=info"] }, true, ["Lib/A.cs:3:1: info missing-docs"]],
])("%j decides what a missing comment costs", async (options, ok, expected) => {
  expect((await expectFindings(HALF, expected, { paths: ["Lib"], ...options })).ok).toBe(ok);
});

test("the four reports", () => {
  const folder = new Folder({ "a, b/A.cs": HALF["Lib/A.cs"] });
  const run = (report) => folder.run("check", "a, b", "--report", report);
  expect(run("text")).toEqual({
    status: 1,
    stderr: "a, b/A.cs:3:1: warning missing-docs: Bare has no documentation\n  3 | public int Bare;\n    | ^\n",
    stdout: "a, b: 50% documented (1 of 2)\nChecked 2 declarations from 1 file in 1 assembly: 1 warning\n",
  });
  expect(JSON.parse(run("json").stdout)).toMatchObject({
    findings: [{ code: "missing-docs", line: 3 }],
    coverage: [{ percent: 50 }],
  });
  expect(JSON.parse(run("sarif").stdout).runs[0].results).toMatchObject([
    {
      ruleId: "missing-docs",
      level: "warning",
      locations: [{ physicalLocation: { artifactLocation: { uri: "a%2C%20b/A.cs" }, region: { startLine: 3 } } }],
    },
  ]);
  expect(run("github").stdout).toBe(
    "::warning file=a%2C b/A.cs,line=3,col=1,title=missing-docs::Bare has no documentation\n",
  );
});

test.each([
  ["--rule", "missing-doc=off"],
  ["--rule", "missing-docs=loud"],
  ["--rule", "write-failed=off"],
  ["--min-coverage", "120"],
  ["--report", "pdf"],
])("%s %s is refused", (flag, value) => {
  const { status, stderr } = new Folder(HALF).run("check", flag, value);
  expect([status, stderr.includes(flag)]).toEqual([2, true]);
});
