/** What DocFX and MkDocs add to the spans of Markdown. */
import type { MarkdownDialect } from "../../comments/markdown/dialect.js";
import type { Position } from "../../model/lines.js";
import { type Attributes, type Content, textOf, writtenTag } from "../../model/tree.js";
import { decodePath } from "../../model/urls.js";
import { AT_NAME, mentionIn } from "../../model/xrefs.js";

const TARGET = String.raw`\s*\[[^\]\n]{0,300}\]\(\s*<?(?<target>[^"\n>]{1,500}?)>?(?:\s+["'](?<title>[^\n]{0,300}?)["'])?\s*\)\s*\]`;
const SPANS = [
  String.raw`\[!(?:(?<include>include)\+?|code(?:-(?<language>[\w#+-]+))?)${TARGET}`,
  String.raw`:::\s?(?<directive>code|image)\s(?<settings>[^\n]{1,1000}?):::`,
  String.raw`\[!video\s+(?<video>[^\s\]]{1,500})\s*\]`,
  String.raw`\[\^(?<footnote>[^\s\[\]]{1,100})\]`,
  String.raw`^::: (?<documented>\w+(?:\.\w+)+)$`,
  String.raw`(?:\[\]\(\)|(?<=^[ \t]{0,12}))\{:? ?#(?<anchor>[\w.:-]{1,200}) ?\}`,
  AT_NAME.source,
];

export const GUIDE_DIALECT: MarkdownDialect = {
  level: "full",
  span: { pattern: new RegExp(SPANS.join("|"), "imu"), read: readSpan },
  xref: (href, label, at) => writtenTag("xref", at, { href }, label),
  reference(name, label, at) {
    const href = name || textOf(label);
    return /^[\p{L}_][\p{L}\p{N}_.:-]*$/u.test(href) ? writtenTag("xref", at, { href }, label) : undefined;
  },
};

function readSpan(match: RegExpExecArray, place: Position): Content {
  const at = { ...place };
  const {
    include,
    language,
    target,
    title,
    directive,
    settings = "",
    video,
    footnote,
    documented,
  } = match.groups ?? {};
  if (include) return writtenTag("guide-include", at, { file: decodePath(target?.replace(/#.*/, "") ?? "") });
  if (target) return writtenTag("code", at, { language, title, ...snippetAt(target) });
  if (match.groups?.anchor) return writtenTag("anchor", at, { anchor: match.groups.anchor });
  if (video) return writtenTag("ref", at, { href: video });
  if (footnote) return writtenTag("footnote-mark", at, { label: footnote });
  if (documented) return writtenTag("xref", at, { href: documented });
  if (!directive) return writtenTag("xref", at, { href: mentionIn(match), otherwise: match[0] });
  const values = new Map([...settings.matchAll(/([\w-]+)\s*=\s*"([^"]*)"/g)].map(([, key, value]) => [key, value]));
  const source = values.get("source");
  if (source === undefined) return match[0];
  if (directive.toLowerCase() === "image") return writtenTag("image", at, { src: source, alt: values.get("alt-text") });
  const [region, lines] = [values.get("id"), values.get("range")];
  return writtenTag("code", at, { language: values.get("language"), source, region, lines });
}

/** `file#region`, `file#L1-L5`, `file?name=region`, `file?range=1-5` or `file?start=1&end=5`. */
function snippetAt(address: string): Attributes {
  const [, file = "", query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.+))?/.exec(address) ?? [];
  const values = new URLSearchParams(query);
  const isLines = fragment !== undefined && /^L\d+(-L?\d*)?$/i.test(fragment);
  const bounds =
    values.has("start") || values.has("end") ? `${values.get("start") ?? 1}-${values.get("end") ?? ""}` : undefined;
  return {
    source: decodePath(file),
    region: values.get("name") ?? (isLines ? undefined : fragment),
    lines: values.get("range") ?? bounds ?? (isLines ? fragment.replace(/L/gi, "") : undefined),
  };
}
