import { describe, expect, test } from "vitest";
import { diff } from "../../dist/src/index.js";
import { Folder } from "../support/folder.js";

async function changesOf(old, now) {
  const folder = new Folder({ "old/a.h": `${old}\n`, "new/a.h": `${now}\n` });
  const { changes, diagnostics } = await diff({ cwd: folder.root, old: "old", new: "new", cache: false });
  expect(diagnostics).toEqual([]);
  return changes;
}

const inClass = (members) => `struct A { ${members} };`;
const managed = (members) => `public ref class A { public: ${members} };`;

const SAME = [
  ["void f(int a, char b[]);", "void f(const int x, char* const y);"],
  ["unsigned long int f(char const*);", "auto f(const char* s) -> long unsigned;"],
  ["typedef char* S; void f(const S);", "typedef char* S; void f(char*);"],
  ["typedef void (*F)(int a); void f(F);", "using F = void (*)(int); void f(void (*g)(int b));"],
  ["namespace n { struct B {}; void f(B); }", "namespace n { struct B {}; void f(::n::B); }"],
  ["void f(a::X); void f(int);", "void f(int); void f(a::X);"],
  ["template<class T> T f(T*);", "template<typename U> U f(U*);"],
  ["enum E { P, Q };", "enum E { Q = 0x1, P = 0 };"],
  ["#define M(a) a", "#define M(b) (b)"],
  ["#define P 2\n#define Q 3", "#define P 2\n#define Q (P + 1)"],
  [
    "template<class T, class U = T*> struct V {}; void f(V<int>);",
    "template<class T, class U = T*> struct V {}; void f(V<int, int*>);",
  ],
  ["struct B { virtual void f(); }; struct A : B { void f(); };", "struct B { virtual void f(); }; struct A : B {};"],
  ["struct B { void f(); }; struct A : B { void g(); };", "class B { public: void f(); }; struct A : B { void g(); };"],
];

const BREAKING = [
  ["void f(int); void g();", "void g();", "removed"],
  ["void f(int);", "void f(char*);", "parameter 1 changed from int to char*"],
  ["void f(const char*);", "void f(char*);", "parameter 1"],
  ["void f(uint32_t);", "void f(uint8_t);", "parameter 1"],
  ["void f(std::string);", "void f(int);", "parameter 1"],
  ["int f();", "void f();", "result type"],
  ["void f(int);", "void f(int, int);", "without a default"],
  ["void f(int = 1);", "void f(int);", "lost its default"],
  ["typedef int T; void f(T);", "typedef char* T; void f(T);", "from int to char*"],
  ["typedef void (*F)(int);", "typedef void (*F)(int, int);", "the type changed"],
  [inClass("void f() const;"), inClass("void f();"), "qualifiers"],
  [inClass("static void f();"), inClass("void f();"), "no longer static"],
  [inClass("A(int);"), inClass("explicit A(int);"), "explicit"],
  [inClass("void f();"), inClass("void f() = delete;"), "deleted"],
  [inClass("void f();"), inClass("protected: void f();"), "protected"],
  [inClass("A(const A&);"), inClass("private: A(const A&);"), "no longer"],
  [inClass("virtual void f();"), inClass("virtual void f() = 0;"), "pure"],
  [inClass("virtual void f();"), inClass("void f();"), "no longer virtual"],
  [inClass("virtual void f();"), inClass("virtual void f(int = 0);"), "overrides"],
  [inClass(""), inClass("virtual void f() = 0;"), "must define"],
  [inClass(""), inClass("private: virtual void f() = 0;"), "private f()"],
  [inClass(""), inClass("A(int);"), "without arguments"],
  [inClass("A();"), inClass("A(); A(const A&) = delete;"), "now deleted"],
  [inClass("int x;"), inClass("float x;"), "from int to float"],
  ["struct A {};", "struct A final {};", "final"],
  ["struct B {}; struct A : B {};", "struct B {}; struct A : private B {};", "no longer derives from B"],
  ["template<class T> struct A {};", "template<class T, int> struct A {};", "template parameter 2"],
  ["enum E { P };", "enum class E { P };", "enum class"],
  ["enum E { P };", "enum E { O, P };", "from 0 to 1"],
  ["#define M(a) a", "#define M(a, b) a", "parameter 2"],
  [managed("void F(int a);"), managed("void F(int b);"), "b"],
  [managed("property int P;"), managed("property int P { int get(); }"), "set"],
  ["public interface class I {};", "public interface class I { void F(); };", ""],
];

const HARMLESS = [
  ["void f(int);", "void f(int, int = 0);", "may be left out"],
  [inClass("void f(int);"), inClass("void f(int, int = 0); void f(char*);"), "another overload"],
  ["void f(char*);", "void f(const char*);", "parameter 1"],
  ["void f(std::string);", "void f(const std::string&);", "parameter 1"],
  ["void f(DWORD);", "void f(unsigned long);", "not known"],
  ["template<class T> void f(typename T::P);", "template<class T> void f(typename T::Q);", "not known"],
  ["void f(int*);", "template<class T> void f(T*);", "deduce"],
  ["void f(ONLY_IF((Same<int, char>)));", "void f(ONLY_IF((Same<char, int>)));", "not known"],
  ["struct A : X {};", "struct A : Y {};", "not known"],
  [inClass("void f();"), inClass("void f() const;"), "qualifiers"],
  [inClass("A(); int x;"), inClass("int x;"), "supplies"],
  ["template<class T> struct A {};", "template<class T, int N = 1> struct A {};", "may be left out"],
  ["#define VERSION 3", "#define VERSION 4", "from 3 to 4"],
  ["#define f(a) a", "int f(int a);", "from macro to function"],
];

describe("changes to C and C++", () => {
  test.each(SAME)("%s is the same as %s", async (old, now) => {
    expect(await changesOf(old, now)).toEqual([]);
  });

  test.each(BREAKING)("%s breaks as %s", async (old, now, reason) => {
    const breaking = (await changesOf(old, now)).filter((change) => change.breaking);
    expect(breaking.map((change) => change.reason)).toEqual([expect.stringContaining(reason)]);
  });

  test.each(HARMLESS)("%s may become %s", async (old, now, reason) => {
    const changes = await changesOf(old, now);
    expect(changes.filter((change) => change.breaking)).toEqual([]);
    expect(changes.map((change) => change.reason)).toContainEqual(expect.stringContaining(reason));
  });
});
