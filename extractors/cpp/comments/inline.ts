/** Translates what Doxygen adds to running text: inline commands, links to names, escapes and HTML. */
import type { CommentLine, Position } from "../../../src/plugin.js";
import type { CodeMap } from "./code-map.js";
import { OTHER_COMMAND, SIGNS } from "./commands/signs.js";
import { TAG, translateTag } from "./html.js";
import { escape, possibleReference, slice, wrap } from "./markup.js";
import { NAME, topicId } from "./patterns.js";

export interface InlineContext {
  code: CodeMap;
  /** The names that have a closing tag somewhere in the comment. */
  closed: ReadonlySet<string>;
}

interface Rule {
  /** The characters that it may start with. */
  starts: string;
  /** Sticky. Repeats are bounded to keep scanning linear. */
  pattern: RegExp;
  /** `at` holds the matched text. */
  translate(match: RegExpExecArray, at: CommentLine, context: InlineContext): string;
}

const FONTS: Partial<Record<string, string>> = { p: "c", c: "c", a: "i", e: "i", em: "i", b: "b" };
const NO_FONT = String.raw`(?!(?<![\w\s\\@])[@\\](?:[pacbe]|em) +\S)`;
const WORD = String.raw`(?:${NO_FONT}[^\s<(),;]|<[^\s/<>]{1,100}>|\([^()]{0,100}\)|,(?=\S)){0,200}(?:${NO_FONT}[^\s<(),;.:!?]|<[^\s/<>]{1,100}>|\([^()]{0,100}\))`;
const DIRECTIVE = /^#(include|define|undef|if|ifdef|ifndef|else|elif|endif|pragma|error|using|import)$/;
/** The name of a declaration, or a label or path, which may have hyphens and slashes. */
const TARGET = String.raw`(?:[\w-]{1,100}/){0,20}[\w-]{1,200}\.(?:md|h|hpp|c|cpp)\b(?![(:])|[a-z\d]\w{0,100}(?:-\w{1,100}){1,20}|\d\w{0,100}|${NAME}`;
const COMMAND_SIGNS = "@\\";

const sticky = (source: string): RegExp => new RegExp(source, "y");

const RULES: Rule[] = [
  ...SIGNS,
  {
    starts: COMMAND_SIGNS,
    pattern: sticky(String.raw`(?<![\w\\@]).([pacbe]|em) +(${WORD})`),
    translate: ([, font = "", word = ""], at) => wrap(FONTS[font] ?? "c", at, {}, escape(word)),
  },
  {
    starts: COMMAND_SIGNS,
    pattern: sticky(String.raw`(?<!\w).(ref|subpage) +(${TARGET})(?: +"([^"]{0,300})")?`),
    translate: ([, command, name = "", label = ""], at) => reference(name, at, escape(label), command === "subpage"),
  },
  {
    starts: COMMAND_SIGNS,
    pattern: /(?<!\w).anchor +([\w-]{1,200}) */y,
    translate: ([, name = ""], at) => wrap("anchor", at, { id: topicId(name) }),
  },
  {
    starts: COMMAND_SIGNS,
    pattern: sticky(String.raw`(?<!\w).link +(${TARGET})(.{0,300}?)(?:[@\\]endlink|$)`),
    translate: ([, name = "", label = ""], at) => reference(name, at, escape(label.trim())),
  },
  {
    starts: COMMAND_SIGNS,
    pattern: /.f(?:\$(.{1,2000}?)[@\\]f\$|\((.{1,2000}?)[@\\]f\))/y,
    translate: ([, inDollars, formula = inDollars ?? ""], at) => wrap("math", at, {}, escape(formula.trim())),
  },
  { starts: COMMAND_SIGNS, pattern: /.endlink\b|(?<!\S).[{}](?!\S)/y, translate: () => "" },
  {
    // Set apart, or it would be taken for the sign that prevents a link.
    starts: "\\",
    pattern: /\\%(?=[A-Za-z_])/y,
    translate: (_, at) => wrap("see", at, { automatic: "true" }, "%"),
  },
  {
    // At the start of a line, a bare `#` or `>` would be Markdown's, so the reader is left to unescape it.
    starts: "\\",
    pattern: /\\([@&$<%]|(?<!^\s{0,100}\\)[#>]|\\(?=[a-z]{2}))/y,
    translate: ([, character = ""]) => escape(character),
  },
  {
    starts: "[",
    pattern: /(?<![\w\]!])\[([^[\]]{0,300})\]\([@\\]ref ([^\s()]{1,300})(?: "[^"]{0,300}")?\)/y,
    translate: ([, label = "", name = ""], at, context) =>
      reference(name, at, translateInline(slice(at, 1, 1 + label.length), context)),
  },
  {
    starts: "{",
    pattern: /\{@code +([^{}]{1,300})\}/y,
    translate: ([, code = ""], at) => wrap("c", at, {}, escape(code)),
  },
  {
    starts: "{",
    pattern: /\{@link +([^{}]{1,300})\}/y,
    translate([, argument = ""], at) {
      const [, name = "", label = ""] = /^([^\s(]*(?:\([^)]*\))?)\s*(.*)/.exec(argument) ?? [];
      return reference(name, at, escape(label));
    },
  },
  {
    // After `](` or `]: `, it is the address of a Markdown link.
    starts: "#",
    pattern: /(?<![^\s(]|\]\(|\]: )#[A-Za-z_]\w{0,200}(?:::\w{1,200}){0,20}(?:\(\))?/y,
    translate: ([name], at) => (DIRECTIVE.test(name) ? name : possibleReference("see", name, at)),
  },
  { starts: "<", pattern: TAG, translate: translateTag },
  { starts: "&", pattern: /&(?:[a-zA-Z]{2,10}|#\d{1,7}|#x[\da-fA-F]{1,6});/y, translate: ([entity]) => entity },
  OTHER_COMMAND,
];

const START = new RegExp(`[${RULES.map(({ starts }) => starts.replace(/./g, "\\$&")).join("")}]`, "g");

export function translateInline(line: CommentLine, context: InlineContext): string {
  let [result, end] = ["", 0];
  for (let from = 0, start; (start = context.code.findInProse(START, line, from));) {
    const { 0: character, index } = start;
    from = index + 1;
    for (const rule of RULES) {
      if (!rule.starts.includes(character)) continue;
      rule.pattern.lastIndex = index;
      const match = rule.pattern.exec(line.text);
      if (!match) continue;
      from = index + match[0].length;
      result += escape(line.text.slice(end, index)) + rule.translate(match, slice(line, index, from), context);
      end = from;
      break;
    }
  }
  return result + escape(line.text.slice(end));
}

/** The link step looks for a `topic` first. A lower-case word may be a label in a file that is not read. */
function reference(name: string, at: Position, label: string, isSubpage = false): string {
  const target = /^[a-z\d_-]+$/.test(name) ? { name, autolink: "true" } : { cref: name };
  return wrap("see", at, { ...target, topic: name, subpage: isSubpage ? name : undefined }, label);
}
