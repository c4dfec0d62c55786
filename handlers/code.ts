import { type Node, type TagHandler, textOf } from "../src/plugin.js";
import { forTags } from "./define.js";

/** The text of code. An empty tag within it, such as `<paramref name="x"/>`, stands for what it names. */
function codeOf(nodes: readonly Node[]): string {
  return nodes
    .map((node) => {
      if (node.type === "text") return node.value;
      if (node.name === "br") return "\n";
      if (node.children.length > 0 && !isSampleMarkup(node.name)) return codeOf(node.children);
      const { name, langword, cref, href } = node.attributes;
      const named = name ?? langword ?? cref?.replaceAll("{", "<").replaceAll("}", ">") ?? href;
      if (named !== undefined && !isSampleMarkup(node.name)) return named;
      const attributes = Object.entries(node.attributes).map(([key, value]) => ` ${key}="${value}"`);
      const start = `<${node.name}${attributes.join("")}`;
      return node.children.length > 0 ? `${start}>${codeOf(node.children)}</${node.name}>` : `${start} />`;
    })
    .join("");
}

/** Other tags than those of documentation are XML that the author meant to show, and did not escape. */
function isSampleMarkup(name: string): boolean {
  return !/^(see|seealso|paramref|typeparamref|ref|include|c|code|para|b|i|em|strong|a)$/.test(name);
}

/** Removes the blank lines around code and the indentation that all its lines share. */
export function dedent(code: string): string {
  const lines = code.split("\n").map((line) => line.trimEnd());
  const startsAtTag = lines[0] !== "";
  const indented = lines.slice(1).filter((line) => line !== "");
  const margin = indented.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  // Code that starts right after the tag has no margin on its first line, so an open bracket keeps what it encloses.
  const keepsIndent =
    startsAtTag && margin > 1 && /[{([:]$/.test(lines[0] ?? "") && !/^\s*[})\]]/.test(indented.at(-1) ?? "");
  const result = lines.map((line, index) => (index === 0 ? line.trimStart() : line.slice(keepsIndent ? 0 : margin)));
  return result.join("\n").replace(/^\n+/, "").trimEnd();
}

/** By a file's extension, where that is not the language's name already. */
const LANGUAGES = new Map(
  Object.entries({
    csharp: "cs csx",
    fsharp: "fs fsx",
    cpp: "h hh hpp hxx cc cxx inl ipp",
    python: "py pyi",
    xml: "xaml csproj props targets config",
    text: "txt out log",
  }).flatMap(([language, extensions]) => extensions.split(" ").map((extension) => [extension, language])),
);

function languageOf(file: string): string {
  if (/(?:^|[/\\])CMakeLists\.txt$/i.test(file)) return "cmake";
  const extension = /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? "txt";
  return LANGUAGES.get(extension) ?? extension;
}

export const codeHandlers: TagHandler[] = [
  ...forTags("c tt kbd samp", ({ children }, { element }) => {
    if (children.length === 1 && children[0]?.type === "text") return element("c", {}, children);
    const meaningful = children.filter((child) => child.type === "element" || child.value.trim() !== "");
    const [only] = meaningful;
    // A reference in code font stays a link.
    if (meaningful.length === 1 && only?.type === "element" && only.name === "see") return only;
    return element("c", {}, codeOf(children));
  }),

  ...forTags("code pre verbatim", ({ name, attributes, children }, { element }) => {
    const { lang, language = lang, title, source, region, embedded } = attributes;
    const code = dedent(codeOf(children));
    const caption = title ? element("para", {}, element("b", {}, title)) : [];
    if (embedded !== undefined && source !== undefined) {
      const blocks = [...new Set([embedded, code])].filter((block) => block !== "");
      return [caption, blocks.map((block) => element("code", { language: language ?? languageOf(source) }, block))];
    }
    if (code === "" && source !== undefined) {
      return [caption, element("para", {}, ["See ", element("c", {}, source), region ? `, region ${region}.` : "."])];
    }
    const mayBeInline = name === "code" && language === undefined && !title && !textOf(children).includes("\n");
    return [caption, element("code", { language, inline: mayBeInline ? "true" : undefined }, code)];
  }),

  ...forTags("paramref typeparamref", ({ attributes: { name = "" }, children }, { element }) =>
    element("c", {}, textOf(children).trim() || name.replace(/^@/, "")),
  ),
];
