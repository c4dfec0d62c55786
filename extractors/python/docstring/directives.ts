/** reStructuredText's directives for formulas, and for what other files hold: prose, samples and pictures. */
import { type Attributes, type Element, writtenTag } from "../../../src/plugin.js";
import { type Line, verbatim } from "./lines.js";
import { tag, words } from "./tags.js";

type Options = ReadonlyMap<string, string>;

/** A directive's `:name: value` lines, and the lines after them. An indented line continues a value. */
export function splitOptions(below: readonly Line[]): { options: Options; content: readonly Line[] } {
  const options = new Map<string, string>();
  let [count, name] = [0, ""];
  for (const { text, indent, kind } of below) {
    const option = /^:([\w-]+):(?:\s+(.*)|$)/.exec(text);
    if (option) options.set((name = option[1] ?? ""), option[2] ?? "");
    else if (count > 0 && kind !== "blank" && indent > (below[0]?.indent ?? 0))
      options.set(name, `${options.get(name)} ${text}`);
    else break;
    count++;
  }
  return { options, content: below.slice(count) };
}

/** Undefined for a directive that names no file. */
export function fileTag(name: string, argument: string, options: Options, { line, column }: Line): Element | undefined {
  // A path from the root of a manual is found by its ending.
  const file = argument.replace(/^\/(?!\/)/, "");
  const made = (tagName: string, attributes: Attributes): Element => writtenTag(tagName, { line, column }, attributes);
  // A name in angle brackets is one of the files that come with docutils.
  if (file === "" || file.startsWith("<")) return undefined;
  if (name === "image" || name === "figure") {
    const image = made("image", { src: file, alt: options.get("alt") });
    const href = options.get("target") ?? "";
    return {
      ...made("para", {}),
      children: [/^https?:/.test(href) ? { ...made("see", { href }), children: [image] } : image],
    };
  }
  if (name !== "include" && name !== "literalinclude") return undefined;
  const cuts = {
    definition: options.get("pyobject"),
    after: options.get("start-after"),
    from: options.get("start-at"),
    before: options.get("end-before"),
    to: options.get("end-at"),
    lines: options.get("lines") ?? rangeOf(options),
  };
  if (name === "literalinclude" || options.has("literal") || options.has("code")) {
    const language = options.get("language") || options.get("code") || undefined;
    return made("code", { source: file, language, title: options.get("caption"), ...cuts });
  }
  return made("include", { file, as: /\.(?:md|markdown)$/i.test(file) ? "markdown" : "rst", ...cuts });
}

/** These two count from 0, and leave the end out. */
function rangeOf(options: Options): string | undefined {
  const [start, end] = [options.get("start-line"), options.get("end-line")];
  return (start ?? end) === undefined ? undefined : `${Number(start ?? 0) + 1}-${end ?? ""}`;
}

/** A blank line parts formulas, and the rows of one are aligned, as in Sphinx. */
export function formulas(lines: readonly Line[], at: Line): Element[] {
  const all = verbatim(lines).trim();
  const parts = all.includes("\\begin")
    ? [all]
    : all
        .split(/\n{2,}/)
        .filter(Boolean)
        .map(aligned);
  return parts.map((tex) => tag("math", at, { display: "true" }, words(tex)));
}

function aligned(tex: string): string {
  return /\\\\|(?<!\\)&/.test(tex) ? `\\begin{aligned}\n${tex}\n\\end{aligned}` : tex;
}
