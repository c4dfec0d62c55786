// Inputs at and past the limits of docs/input.md. Each is made from a count, which at full size is 50,000.
import { inClass, project, summary, times } from "./stress-parts.js";
import { READERS } from "./stress-readers.js";

const inProgram = (text) => `program-id. P.\n${text}\nend program P.`;
const header = (text) => ({ ...project(""), "A.md": text });

/** 100 bytes, so that 50,000 lines make 5 MB. */
const prose = (markup) => `Words with ${markup} `.padEnd(99, "and more words ");

/** The digits of a number as types, so that each overload differs. */
const typesOf = (index) => [...String(index)].map((digit, place) => `T${digit} p${place}`).join(", ");

const TYPES = times(10, (i) => `public class T${i} {}`);

const BELOW = {
  "cs-members": (n) => ({
    "A.cs": inClass(times(n, (i) => `${summary(`See <see cref="M${i >> 1}"/>.`)}public int M${i}(int a) => 1;`)),
  }),
  ...Object.fromEntries(
    Object.entries({ spans: "`a **b [c](", blocks: "> [!NOTE] ```", references: "[a]: /b [a][" }).map(
      ([name, marks]) => [
        `markdown-${name}`,
        (n) => ({
          "A.cs": `/// <remarks>\n${times(n, () => `/// ${marks} ${prose(marks)}`)}\n/// </remarks>\n${inClass("")}`,
        }),
      ],
    ),
  ),
  "cs-see-tags": (n) => ({
    "A.cs": inClass(`${times(n, (i) => `/// <see cref="T${i % 10}"/>`)}\npublic int G;`) + TYPES,
  }),
  "cpp-see-tags": (n) => ({ "a.h": `struct T {};\n${times(n, () => '/// <see cref="T"/>')}\nvoid f(int a);` }),
  "py-field-tags": (n) => ({
    "a.py": `class T: pass\ndef f(a):\n  """Text.\n\n${times(n, () => "  :raises T: See :class:`T`.")}\n  """`,
  }),
  "cs-param-tags": (n) => ({
    "A.cs": inClass(
      `${times(n, (i) => `/// <param name="p${i}"><see cref="A"/></param>`)}\npublic void M(${times(n, (i) => `int p${i}`, ", ")}) {}`,
    ),
  }),
  "cpp-param-tags": (n) => ({
    "a.h": `${times(n, (i) => `/// @param p${i} Text.`)}\nvoid f(${times(n, (i) => `int p${i}`, ", ")});`,
  }),
  "cs-inheritdoc-tags": (n) => ({
    "A.cs": inClass(`${summary("x")}public int F;\n${times(n, () => '/// <inheritdoc cref="F"/>')}\npublic int G;`),
  }),
  "cs-overloads": (n) => ({
    "A.cs":
      TYPES +
      inClass(
        times(
          n,
          (i) =>
            `${summary(`<see cref="M(${typesOf(i >> 1).replace(/ p\d/g, "")})"/>`)}public void M(${typesOf(i)}) {}`,
        ),
      ),
  }),
  "cs-partials": (n) => ({
    "A.cs": times(n, (i) => `${summary(`Part ${i}.`)}public partial class A { public int F${i}; }`),
  }),
  "cs-inherited": (n) => ({
    "A.cs": `public interface I {\n${times(n / 2, (i) => `${summary("Words.")}void M(${typesOf(i)});`)}\n}
      public class A : I {\n${times(n / 2, (i) => `/// <inheritdoc/>\npublic void M(${typesOf(i)}) {}`)}\n}${TYPES}`,
  }),
  "cs-base-chain": (n) => ({
    "A.cs": `public class T0 {\n${summary("Words.")}public virtual void M() {} }\n${times(n / 50, (i) => `public class T${i + 1} : T${i} { public override void M() {} }`)}`,
  }),
  "cs-includes": (n) => ({
    "A.cs": inClass(times(n, (i) => `/// <include file="a.xml" path="doc/m[@name='F${i}']/*"/>\npublic int F${i};`)),
    "a.xml": `<doc>${times(n, (i) => `<m name="F${i}"><summary>Words.</summary></m>`)}</doc>`,
  }),
  "cs-types": (n) => ({
    "A.cs": times(n, (i) => `namespace N${i % 1000} {\n${summary("Words.")}public class T${i} {} }`),
  }),
  "cs-garbage": (n) => ({ "A.cs": inClass(`int ${"</a>".repeat(n)};`), "B.cs": `namespace N { ${"</a>".repeat(n)} }` }),
  "cs-blocks": (n) => ({ "A.cs": `${times(n, () => "/** Words. */")}\n${inClass("")}` }),
  "cs-enum": (n) => ({ "A.cs": `public enum A {\n${times(n, (i) => `${summary("Words.")}V${i},`)}\n}` }),
  "cs-comment": (n) => ({
    "A.cs": `/// <summary>\n${times(n, () => `/// ${prose('<c>x</c> <see cref="A"/>')}`)}\n/// </summary>\n${inClass("")}`,
  }),
  "cs-table": (n) => ({
    "A.cs": `/** <remarks><list type="table">${times(n, () => "<item><term>a</term></item>")}</list></remarks> */${inClass("")}`,
  }),
  "cs-word": (n) => ({
    "A.cs": summary(`${"a".repeat(n * 60)}${" ".repeat(n * 20)}${"*".repeat(n * 20)}`) + inClass(""),
  }),
  "cs-line": (n) => ({ "A.cs": inClass(times(n, (i) => `/** <summary>x</summary> */ public int F${i};`, " ")) }),
  "cs-faults": (n) => ({ "A.cs": inClass(times(n, (i) => `${summary("a < <b>")}public int ? ? F${i};`)) }),
  "cpp-members": (n) => ({
    "a.h": `struct A {\n${times(n, (i) => `/// See @ref m${i >> 1}.\nint m${i}(int a);`)}\n};`,
  }),
  "cpp-overloads": (n) => ({
    "a.h": `struct A {\n${times(n / 2, (i) => `/// See @ref m(${typesOf(i >> 1).replace(/ p\d/g, "")}).\nvoid m(${typesOf(i)});`)}\n};`,
    "a.cpp": times(n / 2, (i) => `/// Defined.\nvoid A::m(${typesOf(i)}) {}`),
  }),
  "cpp-macros": (n) => ({ "a.h": times(n, (i) => `#ifndef M${i}\n/// Words.\n#define M${i} ${i}\n#endif`) }),
  "cpp-macro-lines": (n) => ({ "a.h": times(n, (i) => `#if A\ndeclareThing(T${i})\nDECLARE(T${i})\n#endif`) }),
  "cpp-macro-calls": (n) => ({
    "a.h": `#include "b.h"\n${times(n, (i) => `/// Words.\nGETTER(int, f${i}, LIMIT_${i})`)}`,
    "b.h": `#define GETTER(type, name, most) type get_##name(int limit = most);\n${times(n, (i) => `#define LIMIT_${i} ${i}`)}`,
  }),
  "cpp-comment": (n) => ({ "a.h": `/**\n${times(n, () => ` * ${prose("@p a `x` *y*")}`)}\n */\nint f(int a);` }),
  "cpp-line": (n) => ({ "a.h": `struct A { ${times(n, (i) => `int f${i}; /**< Words. */`, " ")} };` }),
  "py-members": (n) => ({
    "a.py": `class A:\n${times(n, (i) => `    def m${i}(self, a):\n        """See :meth:\`m${i >> 1}\`."""`)}`,
  }),
  "py-overloads": (n) => ({ "a.py": `${times(n, (i) => `@overload\ndef f(a: T${i}): ...`)}\ndef f(a):\n    "Words."` }),
  "py-comment": (n) => ({ "a.py": `def f(a):\n    """\n${times(n, () => `    ${prose("``x`` *y*")}`)}\n    """` }),
  "py-line": (n) => ({ "a.py": times(n, (i) => `v${i} = ${i}`, "; ") }),
  "py-star-cycle": (n) => ({
    "__init__.py": times(n / 10, (i) => `from .m${i} import *`),
    ...Object.fromEntries(
      Array.from({ length: n / 10 }, (_, i) => [
        `m${i}.py`,
        `from . import *\n${times(5, (j) => `def f${i}_${j}():\n    """See :func:\`f${i >> 1}_${j}\`."""`)}`,
      ]),
    ),
  }),
  "cobol-members": (n) => ({
    "a.tcbl": inProgram(
      `data division.\nworking-storage section.\n01 T typedef strict public.\n${times(n, (i) => `   05 F${i} pic x. *<< Words. *>>`)}`,
    ),
  }),
  "cobol-overloads": (n) => ({
    "a.tcbl": inProgram(
      `procedure division.\n${times(n, (i) => `*<< Words. *>>\ndeclare procedure M public input a pic x(${i + 1}).\nend-declare.`)}`,
    ),
  }),
  "cobol-comment": (n) => ({ "a.tcbl": `*<<\n${times(n, () => prose("`x` **y**"))}\n*>>\n${inProgram("")}` }),
  "generic-members": (n) => ({
    "a.sh": `# <class name="A">\n${times(n, (i) => `# <fn name="f${i}">See <ref>f${i >> 1}</ref>.</fn>\nf${i}() { :; }`)}\n# </class>`,
  }),
  "generic-sections": (n) => ({
    "a.py": times(n / 2, (i) => `# <section name="S${i}">\n#?? Words.\ndef f${i}(): pass\n# </section>`),
  }),
  "generic-comment": (n) => ({ "a.sh": `#? First.\n${times(n, () => `# ${prose("<c>x</c>")}`)}\nf() { :; }` }),
  "generic-line": (n) => ({ "a.js": times(n, (i) => `/* <var name="v${i}">Words.</var> */ var v${i};`, " ") }),
  "compiler-xml": (n) => ({
    "input.xml": `<doc><assembly><name>A</name></assembly><members>${times(n, (i) => `<member name="M:A.M(T${i})"><summary>Words.</summary></member>`, "")}</members></doc>`,
  }),
  // 200 deep at full size.
  "surface-hierarchy": (n) => ({
    "A.cs": times(n / 250, (i) => {
      const members = times(5, (j) => `${summary("Words.")}public void M${i}x${j}(T item) {}`);
      return `public class C${i}<T>${i > 0 ? ` : C${i - 1}<T>` : ""} {\n${members}\n}`;
    }),
  }),
  // 5,000 at full size, each on the pages of ten types.
  "surface-extensions": (n) => ({
    "A.cs": `${TYPES}\npublic static class E {\n${times(n / 10, (i) => `public static void M${i}(this object o) {}`)}\n}`,
  }),
};

const PAST = {
  "file-size": (n) => ({ "A.cs": inClass(""), "B.cs": "// comment\n".repeat(n * 130) }),
  "deep-cs": (n) => ({
    "A.cs": "namespace N {".repeat(n) + "}".repeat(n),
    "B.cs": "public class C {".repeat(n) + "}".repeat(n),
    "C.cs": inClass(`public ${"A<".repeat(n)}int${">".repeat(n)} F;`),
    "D.cs": `#if ${"(".repeat(n)}A${")".repeat(n)}\n#endif\n${"#if true\n".repeat(n)}`,
    "E.cs": `namespace ${"N.".repeat(n)}N;\n${inClass("")}`,
  }),
  "deep-tags": (n) => ({
    "A.cs":
      summary(`${"<list><item>".repeat(n)}<see cref="${"A{".repeat(n)}"/>${"</item></list>".repeat(n)}`) + inClass(""),
    "a.sh": '# <section name="S">\n'.repeat(n),
  }),
  "deep-cpp": (n) => ({
    "a.h": `${"namespace n { struct S {".repeat(n)}${"}; }".repeat(n)}`,
    "b.h": `/// Words.\n${"A<".repeat(n)}int${">".repeat(n)} f(int ${"(*".repeat(n)}a${")".repeat(n)});`,
    "c.h": `#if ${"!(".repeat(n)}A${")".repeat(n)}\n#endif\nnamespace ${"n::".repeat(n)}n { int f(); }`,
    "d.h": `${times(n / 25, (i) => `/// ${" ".repeat(i * 2)}- a`)}\nint g();`,
  }),
  "py-star-chain": (n) => ({
    "__init__.py": "",
    ...Object.fromEntries(
      Array.from({ length: n / 10 }, (_, i) => [
        `m${i}.py`,
        `from .m${i - 1} import *\n${times(10, (j) => `def f${i}_${j}(): pass`)}`,
      ]),
    ),
  }),
  "cpp-macro-bomb": (n) => ({
    "a.h": `#define M0 int a;\n${times(40, (i) => `#define M${i + 1} M${i} M${i}`)}\n${times(n / 5000, () => "M40")}\nint f();`,
  }),
  "cpp-paste-bomb": () => ({
    "a.h": `#define JOIN(a) a##a\n#define TWICE(a) JOIN(a)\n#define DECLARE(a) int a;\nDECLARE(${"TWICE(".repeat(40)}a${")".repeat(40)})`,
  }),
  "cpp-macro-chain": (n) => ({
    "a.h": `#define M0 int a;\n${times(n, (i) => `#define M${i + 1} M${i}`)}\nM${Math.ceil(n)}\n\nint f();`,
  }),
  "cpp-usings": (n) => ({
    "a.h": `${times(n / 5, (i) => `namespace n${i} { struct T${i} {}; T${i >> 1} f(); }\nusing namespace n${i};`)}`,
  }),
  "never-closed": (n) => ({
    "A.cs": inClass("/* a\npublic int F;\n".repeat(n)),
    "B.cs": inClass('public string F = $"{(\n'.repeat(n)),
    "a.h": '/* a\nint f();\nauto s = R"(\nint g();\n'.repeat(n),
    "a.js": `${"/* a\n".repeat(n)}//? Words.\nlet a;`,
  }),
  "left-open": (n) => ({
    "a.java": `${times(n / 5, (i) => `/* a\n//? Words.\nvoid f${i}() {}`)}\n/* b */`,
    "b.js": times(n / 5, (i) => `s = \`a;\n//? Words.\nfunction g${i}() {}`),
    "c.js": `//? Words.\nlet a;\n${"=/[".repeat(n)}\n${'\\"'.repeat(n)}\n${"\\`\n".repeat(n)}`,
    "e.js": `//? Words.\nlet e;\n${"`${".repeat(n)}`,
    "d.py": times(n / 5, (i) => `def h${i}():\n    """? Words.`),
  }),
  "deep-py": (n) => ({
    "a.py": times(n / 25, (i) => `${" ".repeat(i)}class C:`),
    "b.py": `def f(a: ${"A[".repeat(n)}int${"]".repeat(n)}): pass`,
    "c.py": `def f():\n """\n${times(n / 25, (i) => ` ${" ".repeat(i * 2)}- a\n`)}\n """`,
  }),
  "deep-cobol": (n) => ({
    "a.tcbl": "program-id. P.\n".repeat(n),
    "b.tcbl": `*<<\n${times(n / 25, (i) => `${" ".repeat(i * 2)}- a`)}\n*>>\n${inProgram("#if A\n".repeat(n))}`,
  }),
  "deep-xml": (n) => ({ "input.xml": `<doc>${"<a>".repeat(n)}${"</a>".repeat(n)}</doc>` }),
  "deep-header": (n) => header(`---\nmergeSequence: 1\n---\n${">".repeat(n / 10)} a`),
  "deep-yaml": (n) => header(`---\nmergeSequence: ${"[".repeat(n)}${"]".repeat(n)}\n---\n`),
  "deep-project": (n) =>
    project(
      `<PropertyGroup Condition="${"(".repeat(n)}"/><PropertyGroup><A>${"$(".repeat(n)}${")".repeat(n)}</A></PropertyGroup>`,
    ),
  "include-bomb": () => ({
    "A.cs": `/// <include file="a.xml" path="a/n0/*"/>\n${inClass("")}`,
    "a.xml": `<a>${times(15, (i) => `<n${i}>${`<include file="a.xml" path="a/n${i + 1}/*"/>`.repeat(9)}</n${i}>`)}<n15><b>x</b></n15></a>`,
  }),
  "inheritdoc-bomb": () => ({
    "A.cs": inClass(
      `${summary("x")}public int F0;\n${times(40, (i) => `${summary(`<inheritdoc cref="F${i}"/>`.repeat(9))}public int F${i + 1};`)}`,
    ),
  }),
  "entity-bomb": () => ({
    "input.xml": `<!DOCTYPE doc [<!ENTITY e0 "x">${times(30, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(9)}">`)}]><doc>&e30;</doc>`,
  }),
  "alias-bomb": () =>
    header(
      `---\na0: &a0 [x]\n${times(30, (i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`)}\nmergeSequence: *a30\n---\n`,
    ),
  "property-bomb": () =>
    project(`<PropertyGroup><A>x</A>${"<A>$(A)$(A)</A>".repeat(60)}<AssemblyName>$(A)</AssemblyName></PropertyGroup>`),
};

export const INPUTS = new Map(Object.entries({ ...BELOW, ...PAST, ...READERS }));
