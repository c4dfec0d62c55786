/** Cuts a comment into the pages, groups and sets that it declares. */
import { type CommentLine, type Element, type Report, element } from "../../../src/plugin.js";
import { CodeMap } from "../comments/code-map.js";
import type { Labels } from "../comments/hiding.js";
import { slice } from "../comments/markup.js";
import { parseTopicText } from "../comments/parse.js";
import { topicId } from "../comments/patterns.js";

export interface TopicPart {
  /** The command that declares it. */
  command: string;
  name: string;
  title: string;
  line: number;
  lines: CommentLine[];
}

export const MAIN_PAGE = "mainpage";
export const UNTITLED = "Other members";
const COMMAND =
  /(?<![^\s{])[@\\](?:(mainpage|page|(?:def|addto|weak)group|file|(?:end)?(?:code|verbatim))|(?<=^\s{0,200}(?:[@\\]\{\s{0,9})?.)(name|example(?=(?:\{\w+\})? +\S+\.\w+\s*$)))(?![\w/@-]|\.\w)/g;
const END_OF_TITLE = /(?<!\S)[@\\](?:[{}]|(?:brief|details|ingroup|anchor)\b)|[@\\][{}]\s*$|$/;

/** `rest` is what the comment says of its file. */
export function splitTopics(lines: readonly CommentLine[]): { rest: CommentLine[]; parts: TopicPart[] } {
  const code = new CodeMap(lines);
  const rest: CommentLine[] = [];
  const parts: TopicPart[] = [];
  let current = rest;
  let [isInCode, isAboutFile] = [false, false];
  for (const line of lines) {
    let from = 0;
    for (let end = 0, match; (match = code.findInProse(COMMAND, line, end));) {
      const command = match[1] ?? match[2] ?? "";
      end = match.index + match[0].length;
      if (/code|verbatim/.test(command)) isInCode = !command.startsWith("end");
      else if (isInCode) continue;
      else if (command === "file") [current, isAboutFile] = [rest, true];
      else {
        if (line.text.slice(from, match.index).trim()) current.push(slice(line, from, match.index));
        const [part, length] = partAt(command, slice(line, end));
        parts.push(part);
        current = part.lines;
        from = end += length;
      }
    }
    current.push(slice(line, from));
  }
  const [first] = parts;
  if (isAboutFile || !first) return { rest, parts };
  first.lines = rest.concat(first.lines);
  return { rest: [], parts };
}

/** With the length of its name and title. */
function partAt(command: string, { text, line }: CommentLine): [TopicPart, number] {
  const head = text.slice(0, text.search(END_OF_TITLE));
  const words = head.replace(/^\{\w+\}/, "").trim();
  const hasName = command !== "name" && command !== MAIN_PAGE;
  const name = hasName ? (words.split(/\s/, 1)[0] ?? "") : "";
  const title = words.slice(name.length).trim();
  return [
    { command, name: hasName ? name : command === MAIN_PAGE ? MAIN_PAGE : title, title, line, lines: [] },
    head.length,
  ];
}

export function topicOf(part: TopicPart, report: Report, labels: Labels): Element {
  const { command, name, line } = part;
  const kind = command === "name" ? "set" : command.endsWith("group") ? "group" : "page";
  const sample = { text: `@include ${name}`, line, column: 1 };
  const lines = command === "example" ? [...part.lines, { ...sample, text: "" }, sample] : part.lines;
  const title = plainTitle(command === "example" ? name : part.title) || (kind === "set" ? UNTITLED : "");
  const attributes = {
    // A set declares no name, and is no scope.
    name: kind === "set" ? "" : name || UNTITLED,
    kind,
    // The link step gives a group's parts one title, for which that of `@defgroup` comes first.
    [command === "addtogroup" || command === "weakgroup" ? "weak-title" : "title"]: title || undefined,
    id: kind === "set" ? undefined : topicId(name),
    describes: command === MAIN_PAGE ? "assembly" : undefined,
    linenum: String(line),
  };
  return element("section", attributes, parseTopicText(lines, report, labels, kind === "page"));
}

function plainTitle(title: string): string {
  if (title === "notitle") return "";
  return title.replace(/(?<!\S)[@\\](?:[pacbe]|em|ref) +|<\/?(?:b|i|em|tt|code)>|`|(?<!\S)%(?=\w)/g, "");
}
