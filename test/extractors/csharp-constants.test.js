import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

async function valueOfFirst(members) {
  const folder = new Folder({ "A.cs": `public class A {\n${members.join("\n")}\n}` });
  await folder.build({ format: ["model"], output: "out" });
  return /<const [^>]*\bvalue="([^"]*)"/.exec(folder.read("out/model.xml"))[1];
}

const times = (length, line) => Array.from({ length }, (_, index) => line(index));

test("a chain of constants may be longer than the call stack", async () => {
  const chain = times(5000, (index) => `const int C${index} = C${index + 1} + 1;`);
  expect(await valueOfFirst([...chain, "const int C5000 = 0;"])).toBe("5000");
});

test("strings that keep doubling stay as written", async () => {
  const chain = times(60, (index) => `const string S${index} = S${index + 1} + S${index + 1};`);
  expect(await valueOfFirst([...chain, 'const string S60 = "s";'])).toBe("S1 + S1");
});

test("an expression that is nested too deeply stays as written", async () => {
  const code = `${"~".repeat(20_000)}1`;
  expect(await valueOfFirst([`const int Deep = ${code};`])).toBe(code);
});
