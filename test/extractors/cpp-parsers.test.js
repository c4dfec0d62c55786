// The quick reader takes the usual declarators and constraints, and the grammar the rest. Spare brackets around a name,
// or a requires-expression in a clause, send the same declaration to the grammar, which must give the same construct.
import fc from "fast-check";
import { extract } from "tagloom";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const oneOf = (...choices) => fc.constantFrom(...choices);
const listOf = (item) => fc.array(item, { maxLength: 3 }).map((items) => items.join(", "));

const type = oneOf("int", "unsigned long", "const char", "LIB_API double", "static bool");
const parameters = listOf(
  oneOf("int a", "T &&", "String^ s", "void (*done)(int)", "Map<A, B> m = {}", "LIB_IN char *text", "int C::*member"),
);
const declarator = fc.oneof(
  oneOf("@", "*@", "&@", "@[2]", "*@[2][N]", "C::*@", "(*@)[3]"),
  fc
    .tuple(oneOf("@", "*@", "^@", "(*@)", "*(LIB_CALL *@)", "(C::*@)"), parameters)
    .map(([at, list]) => `${at}(${list})`),
);
const clause = fc
  .tuple(oneOf("", "A<T> && ", "(N > 1) || ", "::a::B<T, U> and "), oneOf("", " && C<T>::value", " || (D<T> && E)"))
  .map(([before, after]) => `requires ${before}@${after}`);
const constrained = fc.oneof(
  fc.tuple(clause, type).map(([written, result]) => `template <class T> ${written} ${result} name(T t);`),
  fc
    .tuple(oneOf("", "const", "noexcept -> T"), clause, oneOf(";", "{ }", "= delete;"))
    .map((parts) => `template <class T> auto name(T t) ${parts.join(" ")}`),
);

async function xmlOf(declarations, filling) {
  const classes = declarations.map((each, index) => `struct S${index} {\n/// Words.\n${each}\nint next; };`);
  const { xml, diagnostics } = await extract({
    cwd: new Folder({ "lib/a.h": classes.join("\n").replaceAll("@", filling) }).root,
    paths: ["lib"],
    cache: false,
  });
  expect(diagnostics).toEqual([]);
  expect(xml.match(/ name="name"/g)).toHaveLength(declarations.length);
  return xml;
}

test("both readers read a declarator alike", async () => {
  const declarations = fc
    .sample(fc.tuple(type, declarator), { seed: 18, numRuns: 300 })
    .map((parts) => `${parts.join(" ")};`);
  const thorough = await xmlOf(declarations, "((name))");
  expect(thorough.replaceAll("((name))", "name")).toBe(await xmlOf(declarations, "name"));
});

test("both readers end a constraint alike", async () => {
  const declarations = fc.sample(constrained, { seed: 18, numRuns: 150 });
  const expression = "requires(T u) { u.go(); }";
  const thorough = await xmlOf(declarations, expression);
  expect(thorough.replaceAll(expression, "Plain")).toBe(await xmlOf(declarations, "Plain"));
});
