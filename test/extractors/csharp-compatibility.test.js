// Each row is a library before and after, and then its changes: an ID, after "!" if it breaks.
import { expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const inClass = (old, now, ...changes) => [`public class A { ${old} }`, `public class A { ${now} }`, ...changes];
const inSealed = (old, now, ...changes) => [
  `public sealed class A { ${old} }`,
  `public sealed class A { ${now} }`,
  ...changes,
];

const ROWS = {
  "another spelling is no change": [
    inClass(
      "public int? F(string s = null, int n = 0x10) => 0;",
      "public Nullable<Int32> F(String? s = default, int n = 4 * 4) => 0;",
    ),
    inClass(
      "public void F<T>(T t, int n = default, bool b = default) {}",
      "public async void F<U>(U t, int n = 0, bool b = false) {}",
    ),
    inClass(
      "public const decimal D = 1.50m; protected int F;",
      "public const decimal D = 1.5M; protected internal int F;",
    ),
    inClass("", "public A() {} public override string ToString() => null; ~A() {}"),
    inClass("public A() {} public override string ToString() => null;", ""),
    ["public enum A { X, Y }", "public enum A : int { Y = 1, X = 0 }"],
    [
      "public class A { public int F() => 0; }",
      "public class B<T> { public T F() => default; } public class A : B<int> {}",
      "T:A",
      "T:B`1",
    ],
    [
      "public static class A { public static T F<T>(this T[] all) => default; }",
      "public static class A { extension<T>(T[] all) { public T F() => default; } }",
    ],
  ],
  parameters: [
    inClass(
      "public void F(int a = 1) {}",
      "public void F(int a) {} public void F() {}",
      "M:A.F(System.Int32)",
      "M:A.F",
    ),
    inClass("public void F(int a) {}", "public void F(int b) {}", "!M:A.F(System.Int32)"),
    inClass("public void F() {}", "public void F(int a = 0) {}", "!M:A.F"),
    inClass("public void F(int a) {}", "public void F(int a = 1) {}", "M:A.F(System.Int32)"),
    inClass("public void F(int a = 1) {}", "public void F(int a = 2) {}", "!M:A.F(System.Int32)"),
    inClass("public void F(int a = 1) {}", "public void F(int a) {}", "!M:A.F(System.Int32)"),
    inClass(
      "public void F(int a = 1) {}",
      "public void F(int a) {} public void F(int a = 1, int b = 2) {}",
      "M:A.F(System.Int32)",
      "M:A.F(System.Int32,System.Int32)",
    ),
    inClass(
      "public void F(DayOfWeek d = DayOfWeek.Monday) {}",
      "public void F(DayOfWeek d = DayOfWeek.Friday) {}",
      "!M:A.F(System.DayOfWeek)",
    ),
    inClass("public void F(ref int a) {}", "public void F(out int a) {}", "!M:A.F(System.Int32@)"),
    inClass("public void F(params int[] a) {}", "public void F(int[] a) {}", "!M:A.F(System.Int32[])"),
    inClass("public void F(int[] a) {}", "public void F(params int[] a) {}", "M:A.F(System.Int32[])"),
    ["public delegate void A(int a);", "public delegate void A(long a);", "!T:A"],
  ],
  members: [
    inClass("public int F;", "public int F { get; set; }", "!F:A.F"),
    inClass("public int F;", "public readonly int F;", "!F:A.F"),
    inClass("public int F;", "public static int F;", "!F:A.F"),
    inClass("public const int F = 1;", "public const int F = 2;", "!F:A.F"),
    inClass("public ref int F() => throw null;", "public ref readonly int F() => throw null;", "!M:A.F"),
    inClass("public ref readonly int F() => throw null;", "public ref int F() => throw null;", "M:A.F"),
    inClass("public int P { get; set; }", "public int P { get; init; }", "!P:A.P"),
    inClass("public int P { get; set; }", "public int P { get; protected set; }", "!P:A.P"),
    inClass("public int P { get; private set; }", "public int P { get; set; }", "P:A.P"),
    inClass("", "public required int P { get; set; }", "!P:A.P"),
    inClass("[Obsolete] public int F;", '[Obsolete("No.", true)] public int F;', "!F:A.F"),
    inClass("public void F<T>() {}", "public void F<T>() where T : class {}", "!M:A.F``1"),
    inClass("public void F<T>() where T : class {}", "public void F<T>() {}", "M:A.F``1"),
  ],
  heirs: [
    ["public interface A {}", "public interface A { void F() {} int P => 1; }", "M:A.F", "P:A.P"],
    ["public interface A {}", "public interface A { int P { get; } int Q { get => 1; } }", "!P:A.P", "P:A.Q"],
    ["public interface A { void F() {} }", "public interface A { void F(); }", "!M:A.F"],
    inClass("public virtual void F() {}", "public void F() {}", "!M:A.F"),
    inClass("protected void F() {}", "public void F() {}", "M:A.F"),
    inClass("protected virtual void F() {}", "public virtual void F() {}", "!M:A.F"),
    inClass("protected void F() {}", "", "!M:A.F"),
    inSealed("protected void F() {}", ""),
    inClass("internal A() {} protected void F() {}", "internal A() {}"),
    [
      "public class A { internal A() {} protected int F; } public class B : A {}",
      "public class A { internal A() {} } public class B : A {}",
      "!F:A.F",
    ],
    ["public class A { internal A() {} }", "public sealed class A { internal A() {} }", "T:A"],
    ["public abstract class A {}", "public abstract class A { public abstract void F(); }", "!M:A.F"],
    ["public abstract class A {}", "public abstract class A { internal abstract void F(); }", "!T:A"],
    ["public interface A {}", "public interface A { void F(); static void G() {} }", "!M:A.F", "M:A.G"],
    ["public interface A {}", "public interface A : IDisposable {}", "!T:A"],
  ],
  overrides: [
    [
      "public abstract class B<T> { public abstract void F(T t); } public abstract class A : B<int> { public override void F(int t) {} }",
      "public abstract class B<T> { public abstract void F(T t); } public abstract class A : B<int> {}",
      "!M:A.F(System.Int32)",
    ],
    inClass("", "public sealed override string ToString() => null;", "!M:A.ToString"),
  ],
  types: [
    ["public class A {}", "public struct A {}", "!T:A"],
    ["public readonly struct A {}", "public struct A {}", "!T:A"],
    ["public struct A { public int X; }", "public struct A { public int X, Y; }", "!F:A.Y"],
    ["public enum A { X }", "public enum A : byte { X }", "!T:A"],
    ["public enum A { X }", "public enum A { W, X }", "F:A.W", "!F:A.X"],
    ["public interface A<out T> {}", "public interface A<T> {}", "!T:A`1"],
    ["public class A : Exception {}", "public class A : ArgumentException {}", "T:A"],
    ["public class A : ArgumentException {}", "public class A : Exception {}", "!T:A"],
    inClass("", "public A(int a) {}", "M:A.#ctor(System.Int32)", "!T:A"),
  ],
  "an unknown type leaves it open": [
    inClass("public Widget F;", "public Vendor.Widget F;", "F:A.F"),
    inClass("public const int F = -1;", "public const int F = Vendor.Limits.None;", "F:A.F"),
    ["public class A { public void F() {} }", "public class A : Widget {}", "M:A.F", "T:A"],
  ],
};

test.each(Object.entries(ROWS))("%s", (_, rows) => {
  const side = (place) => rows.map((row, index) => `namespace N${index} { ${row[place]} }`).join("\n");
  const folder = new Folder({
    "old/Lib.csproj": PROJECT,
    "old/A.cs": `using System;\n${side(0)}`,
    "new/Lib.csproj": PROJECT,
    "new/A.cs": `using System;\n${side(1)}`,
  });
  const { stdout, stderr } = folder.run("diff", "old", "new", "--report", "json");
  expect(stderr).not.toMatch(/error|warning/);
  const found = JSON.parse(stdout).changes.map(({ id, breaking }) => (breaking ? `!${id}` : id));
  const expected = rows.flatMap(([, , ...changes], index) => changes.map((id) => id.replace(":", `:N${index}.`)));
  expect(found.sort()).toEqual(expected.sort());
});
