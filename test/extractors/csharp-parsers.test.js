// An ordinary C# file is read by a quick parser, and any other is first cut down to a skeleton, which that parser or the
// grammar then reads. All three ways must give the same constructs.
import fc from "fast-check";
import { extract } from "tagloom";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(" "));
const listOf = (item) => fc.array(item, { maxLength: 3 }).map((items) => items.join(",\n"));

const type = oneOf(
  "int",
  "string?",
  "T[,][]",
  "A.B<int?, C>.D",
  "global::A.B",
  "(int a, T b)[]",
  "int*",
  "@class",
  "dynamic",
);
const name = oneOf("Name", "@event", "where", "value", "_x1");
const attributes = oneOf(
  "",
  "[A]",
  '[Obsolete("a, \\"b\\"", true), A.B<int>(X = new[] { 1, 2 })]',
  '[Obsolete($"Use {nameof(A.B)}.")]',
  "[return: A(typeof(B<,>))] [C]",
);
const modifiers = oneOf(
  "",
  "public",
  "protected internal static",
  "public new virtual",
  "private async",
  "public unsafe partial",
);
const explicit = oneOf("", "I.", "A.I<T, U>.");
const parameter = joined(
  attributes,
  oneOf("", "ref", "this in", "scoped ref", "out"),
  type,
  name,
  oneOf("", "= -1", "= ','", '= @"a""b"', "= default(T)", "= A.B | A.C", "= null!", "= A<B, C>.D << 2", "= 1 != 2"),
);
const parameters = joined("(", fc.oneof(listOf(parameter), joined("int a, params", type, "rest")), ")");
const constraints = oneOf(
  "",
  "where T : class?, I<T>, new()",
  "where T : struct where U : notnull",
  "where T : I, allows ref struct",
);
const accessors = oneOf("{ get; }", "{ [A] get => 1; private set { } }", "=> 1;", "{ get; init; } = 2;");
const body = oneOf(";", "{ }", "=> 1;");

const member = joined(
  "/// <summary>Words.</summary>\n",
  attributes,
  modifiers,
  fc.oneof(
    joined(
      oneOf("", "ref", "ref readonly"),
      type,
      explicit,
      name,
      oneOf("", "<T, [A] U>"),
      parameters,
      constraints,
      body,
    ),
    joined("C", parameters, oneOf("", ": base(1)", ": this()"), "{ }"),
    joined(type, "operator", oneOf("+", ">>>", "<", "==", "true", "checked -", "checked +=", ">>>="), parameters, body),
    joined(oneOf("implicit operator", "explicit operator checked"), type, parameters, body),
    joined(type, explicit, fc.oneof(name, joined("this [", parameter, "]")), accessors),
    joined(oneOf("", "const", "event", "readonly"), type, name, oneOf(";", "= 1, Other = 2;")),
    joined("event", type, explicit, name, "{ add { } remove { } }"),
    joined("delegate", type, "D<in T>", parameters, constraints, ";"),
    joined(
      oneOf("record", "record struct", "class", "struct", "ref struct"),
      "R<T>",
      parameters,
      oneOf("", ": I, J<T>"),
      constraints,
      "{ }",
    ),
    joined("enum E", oneOf("", ": byte"), oneOf("{ }", "{ [A] One = 1 << 2, Two, }")),
  ),
);

test("all ways read a declaration alike", async () => {
  const files = fc.sample(fc.array(member, { minLength: 1, maxLength: 4 }), { seed: 8, numRuns: 150 });
  const xmlOf = async (ending) => {
    const sources = files.map((members, index) => [
      `Lib/F${index}.cs`,
      `using A = B<int>;\nnamespace N.M { class C { ~C() { }\n${members.join("\n")}\n} }\n${ending}`,
    ]);
    const { xml, diagnostics } = await extract({
      cwd: new Folder(Object.fromEntries(sources)).root,
      paths: ["Lib"],
      cache: false,
    });
    expect(diagnostics).toEqual([]);
    return xml;
  };
  const quick = await xmlOf("class Rest : A.B { }");
  // A comment within a type needs the skeleton, and only the grammar takes a letter beyond ASCII in a name.
  expect(await xmlOf("class Rest : A./* Words. */B { }")).toBe(quick);
  expect((await xmlOf("class Übrig : A.B { }")).replaceAll("Übrig", "Rest")).toBe(quick);
});
