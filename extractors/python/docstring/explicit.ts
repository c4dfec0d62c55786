/** What starts with two dots: a directive, a footnote, a link target, a substitution or a comment. */
import type { Element, Node } from "../../../src/plugin.js";
import { isDottedName } from "../names.js";
import { FOOTNOTE, SUBSTITUTION, TARGET, addressOf } from "./definitions.js";
import { fileTag, formulas, splitOptions } from "./directives.js";
import { inline } from "./inline.js";
import { type Line, bodyOf, hasText, lineAt } from "./lines.js";
import type { Markup } from "./markup.js";
import { mention } from "./roles.js";
import { csvTable, listTable } from "./tables.js";
import { type BlockReader, codeOf, tag, unwrapped, words } from "./tags.js";
import { definitionOf } from "./terms.js";

const DIRECTIVE = /^\.\.\s+(?:\w+:)?([\w-]+) ?::(.*)/s;
/** With one colon these are comments to docutils, but their authors meant them to be seen. */
const MISTYPED = /^\.\.\s+(note|warning|seealso|deprecated|version(?:added|changed|removed)|math) ?:(.*)/is;

const names = (list: string): Set<string> => new Set(list.split(" "));
const CODE = names("code code-block sourcecode doctest testcode testoutput plot ipython parsed-literal raw");
/** These instruct Sphinx, and show nothing. */
const SETTINGS = names(
  "currentmodule index highlight default-role default-domain role tabularcolumns contents sectnum testsetup testcleanup",
);
const WRAPPERS = names("module container compound only ifconfig rst-class cssclass hlist glossary");
const QUOTES = names("epigraph highlights pull-quote");
const TITLED = names("admonition topic sidebar");
const OBJECTS = names(
  "attribute property data function method classmethod staticmethod class exception decorator describe object option envvar",
);
const VERSIONS = new Map([
  ["versionadded", "Added in version"],
  ["versionchanged", "Changed in version"],
  ["versionremoved", "Removed in version"],
]);
const TITLES = new Map([
  ["seealso", "See also"],
  ["moduleauthor", "Author"],
  ["sectionauthor", "Author"],
  ["codeauthor", "Author"],
]);

export function explicitMarkup(line: Line, below: readonly Line[], markup: Markup, read: BlockReader): Element[] {
  const para = (content: Node[]): Element[] => [tag("para", line, {}, content)];
  const target = TARGET.exec(line.text);
  // A definition that nothing here uses is shown, since its words would otherwise be nowhere.
  if (target) {
    const name = (target[1] ?? "_").replaceAll("`", "");
    const href = markup.definitions.follow(addressOf(target, below));
    return !href || markup.definitions.isUsed(name) ? [] : para([tag("see", line, { href }, words(name))]);
  }
  const substituted = SUBSTITUTION.exec(line.text)?.[1];
  if (substituted) {
    if (markup.definitions.isUsed(substituted)) return [];
    return para([...words(`${substituted}: `), ...inline([lineAt(line, `|${substituted}|`)], markup)]);
  }
  const footnote = FOOTNOTE.exec(line.text);
  if (footnote) {
    const label = markup.definitions.labelAt(line) ?? footnote[1];
    const body = bodyOf(line, footnote[2] ?? "", below);
    // An author's initial or a year would start a list.
    const all = read(body.map((own, at) => (at === 0 && own.kind === "bullet" ? { ...own, kind: "text" } : own)));
    const opening = all[0]?.name === "para" ? (all.shift()?.children ?? []) : [];
    return [...para([...words(`[${label}] `), ...opening]), ...all];
  }
  const [, name, rest = ""] = DIRECTIVE.exec(line.text) ?? MISTYPED.exec(line.text) ?? [];
  return name ? directive(name.toLowerCase(), rest, line, below, markup, read) : [];
}

/** Among references, what docutils takes for a comment is a citation that lacks its label. */
export function uncommented(line: Line): Line {
  const isComment = line.kind === "explicit" && /^\.\.\s+[^\s_|[]/.test(line.text) && !DIRECTIVE.test(line.text);
  return isComment ? lineAt(line, `- ${line.text.slice(2).trimStart()}`, line.indent) : line;
}

function directive(
  name: string,
  rest: string,
  line: Line,
  below: readonly Line[],
  markup: Markup,
  read: BlockReader,
): Element[] {
  const argument = rest.trim();
  const { options, content } = splitOptions(below);
  const titled = (kind: string, title: string | undefined): Element[] =>
    title ? [tag(kind, line, {}, inline([lineAt(line, title)], markup))] : [];
  const note = (title: string, body: readonly Line[]): Element[] => [
    tag("note", line, { title }, unwrapped(read(body))),
  ];

  const named = fileTag(name, argument, options, line);
  if (named) return [named, ...read(content)];
  if (CODE.has(name)) {
    const isLanguage = /^[\w+#-]*$/.test(argument);
    const code = codeOf(
      isLanguage ? content : bodyOf(line, rest, content),
      line,
      (isLanguage && argument) || undefined,
    );
    return [...titled("para", options.get("caption")), code];
  }
  if (name === "math") return formulas(bodyOf(line, rest, content), line);
  if (name === "rubric" || name === "table") return [...titled("heading", argument), ...read(content)];
  if (name === "csv-table" && hasText(content))
    return [...titled("heading", argument), csvTable(content, options, line, read)];
  if (name === "list-table") {
    const all = read(content);
    const table = listTable(all, Number(options.get("header-rows") ?? 0), line);
    return titled("heading", argument).concat(table ?? all);
  }
  // Text after a blank line is prose that was indented by mistake.
  if (SETTINGS.has(name)) return name === "currentmodule" ? read(content) : [];
  if (WRAPPERS.has(name)) return [...titled("para", options.get("synopsis")), ...read(content)];
  if (QUOTES.has(name)) return [tag("quote", line, {}, read(bodyOf(line, rest, content)))];
  if (name === "autosummary" || name === "toctree")
    return [...titled("heading", options.get("caption")), ...listing(bodyOf(line, rest, content), markup)];
  if (name.startsWith("auto") && isDottedName(argument))
    return [tag("para", line, {}, [mention(argument, line)]), ...read(content)];
  if (OBJECTS.has(name) && argument) {
    const details = below.filter(({ text }) => !/^:no-?index:$/.test(text));
    const item = definitionOf([tag("c", line, {}, words(argument))], read(details), line);
    return [tag("list", line, { type: "definition" }, [item])];
  }
  if (name === "deprecated")
    return note("Deprecated", bodyOf(line, rest.replace(/^\s*(v?\d\S*?)\.?(?!\S)/, "Since version $1."), below));
  if (TITLED.has(name)) return note(argument.replaceAll("`", ""), content);
  const label = VERSIONS.get(name);
  if (label) {
    const [, version = "", explanation = ""] = /^(\S*)(.*)/s.exec(argument) ?? [];
    return note(`${label} ${version}`.trim(), bodyOf(line, explanation, below));
  }
  const body = below.filter(({ text }, at) => at >= options.size || !/^:(?:class|name):/.test(text));
  return note(TITLES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1), bodyOf(line, rest, body));
}

/** A name or a page on each line, perhaps with a description after it. */
function listing(lines: readonly Line[], markup: Markup): Element[] {
  const items = lines
    .filter(({ kind }) => kind !== "blank")
    .map((line) => {
      const [, name = "", description] =
        /^~?([\w.]+)(?:\s+--?\s+(.*)|\s{2,}(.*))?$/s.exec(line.text)?.filter(Boolean) ?? [];
      if (!isDottedName(name)) return tag("item", line, {}, inline([line], markup));
      const described = description ? [...words(" – "), ...inline([lineAt(line, description)], markup)] : [];
      return tag("item", line, {}, [mention(name, line), ...described]);
    });
  return lines[0] && items.length > 0 ? [tag("list", lines[0], { type: "bullet" }, items)] : [];
}
