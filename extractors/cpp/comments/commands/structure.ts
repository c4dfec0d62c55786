/** The commands that say what a comment is about and where it goes: pages, groups, sections and subjects. */
import { escape, slice, wrap } from "../markup.js";
import { topicId } from "../patterns.js";
import { type Command, type CommandTable, skipping, take } from "./command.js";

const titled =
  (label: RegExp): Command =>
  (line, at) => {
    const title = take(label, line)[1].text.trim();
    return { markup: title && wrap("heading", at, {}, escape(title)), rest: slice(line, line.text.length) };
  };

const section =
  (level: number): Command =>
  (line, at) => {
    const [[name = "", title = ""], rest] = take(/^\s*(\S*)(.*)/, line);
    const attributes = { level: String(level), id: topicId(name) };
    return { markup: name && wrap("heading", at, attributes, escape(title.trim() || name)), rest };
  };

const SECTIONS = ["section", "subsection", "subsubsection", "paragraph", "subparagraph", "subsubparagraph"];

const SIGNATURE = /^[^()]*(?:\((?:[^()]|\([^()]*\))*\))+(?:\s*(?:const\b|noexcept\b|override\b|= ?\w+|->\s*\S+))*;?/;
const TYPE_WORDS = String.raw`(?:(?:const|static|extern|typedef|unsigned|signed|long|short|struct|enum|union)\s+)*`;
const TYPE_AND_NAME = new RegExp(String.raw`^\s*${TYPE_WORDS}(?:[\w:]+(?:<.*>)?[\s*&]+)?[\w:]+(?:\[\w*\])*;?\s*$`);

/** Doxygen takes the whole line for the declaration, but authors go on with a description. */
const declaration: Command = (line) => {
  const isCall = /^[^()]*(?:\w|operator\S+)\(|^\s*(?:\S+\s+){1,3}\(/.test(line.text.slice(0, 300));
  const pattern = isCall ? SIGNATURE : TYPE_AND_NAME.test(line.text.slice(0, 300)) ? /^.*/ : /^\s*\S*/;
  return { markup: "", rest: slice(line, pattern.exec(line.text.slice(0, 2000))?.[0].length ?? line.text.length) };
};

export const STRUCTURE: CommandTable = [
  ["name mainpage", titled(/^/)],
  ["defgroup addtogroup weakgroup page", titled(/^\s*\S*/)],
  ...SECTIONS.map((name, index): [string, Command] => [name, section(index + 1)]),
  // These repeat what the declaration says, or steer Doxygen's own output.
  ["file dir", skipping(/^\s*(\S*[./]\S*)?\s*/)],
  ["class struct union interface", skipping(/^\s*\S*(?:\s+[\w/]+\.h\w*(?:\s+[<"]?[\w/.]+[>"]?\s*$)?)?\s*/)],
  ["enum namespace concept module package protocol category idlexcept", skipping(/^\s*\S*\s*/)],
  ["headerfile", skipping(/^.*/)],
  ["private", (line, at) => ({ markup: wrap("exclude", at, {}), rest: take(/^\s*/, line)[1] })],
  ["fn var typedef def property overload", declaration],
  ["cond", skipping(/^.*/)],
  [
    "endcond internal endinternal public protected privatesection publicsection protectedsection static pure",
    skipping(/^\s*/),
  ],
];
