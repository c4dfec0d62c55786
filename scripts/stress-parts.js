// What the inputs of `npm run stress` are put together from.
export const times = (count, make, between = "\n") =>
  Array.from({ length: Math.ceil(count) }, (_, index) => make(index)).join(between);

/** Many files, each given as `[path, content]`. */
export const filesOf = (count, make) =>
  Object.fromEntries(Array.from({ length: Math.ceil(count) }, (_, index) => make(index)));

export const summary = (text) => `/// <summary>${text}</summary>\n`;
export const inClass = (members) => `public class A {\n${members}\n}`;
export const project = (content) => ({
  "A.csproj": `<Project Sdk="Microsoft.NET.Sdk">${content}</Project>`,
  "A.cs": inClass(""),
});
