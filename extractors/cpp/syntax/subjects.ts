/** Comments that name what they describe, with `@class X` or `@fn f(…)`, and stand somewhere else. */
import { type CommentLine, type Element, element } from "../../../src/plugin.js";
import { type DocComment, roleOf, subjectCommandOf } from "./doc-comments.js";
import { headerFileIn } from "./headers.js";
import type { Scanner } from "./scanner.js";

export interface Subject {
  command: string;
  /** Qualified as the comment has it, without template arguments. */
  name: string;
  /** The parameter list, if the comment has one. */
  parameters?: string | undefined;
  /** Whether the comment is enough to declare it, should no file do so. */
  declares?: boolean;
}

const MAX_HEAD_LENGTH = 1000;
const QUALIFIED = String.raw`(?:\w+::)*`;
const CALL = new RegExp(String.raw`(${QUALIFIED}(?:operator ?(?:\(\)|[^(]+)|~?\w+))\s*\(((?:[^()]|\([^()]*\))*)\)`);
const POINTER = new RegExp(String.raw`\(\s*\*\s*(${QUALIFIED}\w+)\s*\)`);
const FIRST_NAME = new RegExp(String.raw`^(?:::)?(${QUALIFIED}\w+)`);
const TYPED_NAME = new RegExp(String.raw`^(?:[\w:]+[\s*&]+){1,5}(${QUALIFIED}\w+)(?:\[\w*\])*;?$`);
const DECLARATORS = new Set(["fn", "var", "typedef", "property"]);
const TYPES = new Set(["class", "struct", "union", "interface"]);
/** A default for a macro, with the headers that it needs. */
const DEFAULT_BELOW = /^\s*#\s*ifndef\s+(\w+).*\n(?:\s*#\s*include\b.*\n)+\s*#\s*define\s+\1\b/;
/** A macro that users switch on by taking the slashes away. */
const OPTION_BELOW = /^[ \t]*\n[ \t]*\/\/[ \t]*#[ \t]*define[ \t]+(\w+)/;
const MACRO_MENTION = /(?:#\s*(?:define|undef|ifn?def|if)\s+|defined[\s(]+)(\w+)/g;

function subjectOf(lines: readonly CommentLine[]): Subject | undefined {
  const [command, written] = subjectCommandOf(lines) ?? [];
  if (command === undefined || written === undefined) return undefined;
  const rest = withoutTemplateArguments(written.trim());
  const first = FIRST_NAME.exec(rest)?.[1];
  if (!DECLARATORS.has(command)) return first ? { command, name: first, declares: TYPES.has(command) } : undefined;
  const pointer = command === "fn" ? undefined : POINTER.exec(rest)?.[1];
  const [, called, parameters] = (!pointer && CALL.exec(rest)) || [];
  const name = pointer ?? called?.trim() ?? TYPED_NAME.exec(rest)?.[1] ?? first;
  return name ? { command, name, parameters } : undefined;
}

function withoutTemplateArguments(text: string): string {
  const shorter = text.replace(/(?<=\w)(?<!operator)<[^<>()]*>/g, "");
  return shorter === text ? text : withoutTemplateArguments(shorter);
}

export function distantComments({ comments, code }: Scanner): Map<DocComment, Subject> {
  const distant = new Map<DocComment, Subject>();
  const { source } = code;
  let names: Set<string> | undefined;
  let macros: Set<string | undefined> | undefined;
  for (const comment of comments) {
    if (comment.isTrailing) continue;
    const below = source.slice(comment.end, comment.end + MAX_HEAD_LENGTH);
    const subject = comment.mayHaveCommands ? subjectOf(comment.lines) : undefined;
    if (!subject) {
      const name = (DEFAULT_BELOW.exec(below) ?? OPTION_BELOW.exec(below))?.[1];
      if (name && roleOf(comment) === "declaration") distant.set(comment, { command: "def", name, declares: true });
      continue;
    }
    if (roleOf(comment) !== "declaration") continue;
    const name = subject.name.replace(/^.*::~?|^~/, "");
    const [head = ""] = below.split(/[{;]|\/\*[*!]|\/\/[/!]/, 1);
    if (subject.command === "def") {
      if (/^\s*#\s*define\s+(\w+)/.exec(head)?.[1] === name) continue;
      // A macro that the file tests, or whose definition is commented out, is one for users to define.
      macros ??= new Set([...source.matchAll(MACRO_MENTION)].map((match) => match[1]));
      subject.declares = macros.has(name);
      if (!subject.declares && /^[ \t]*\n[ \t]*#\s*define\b/.test(head)) continue;
    } else {
      if (isDeclaredIn(head, subject.command, name)) continue;
      // A name that the code never mentions is more likely misspelt, if a declaration follows at once.
      names ??= new Set(code.spellings.map(({ text }) => text));
      if (!names.has(name) && /^[ \t]*\n?[ \t]*[A-Za-z_]/.test(head)) continue;
    }
    distant.set(comment, subject);
  }
  return distant;
}

function isDeclaredIn(head: string, command: string, name: string): boolean {
  if (name.startsWith("operator")) return head.includes("operator");
  const [declared = ""] = withoutTemplateArguments(head).split(command === "fn" ? /$/ : /(?<!:):(?!:)|=/, 1);
  const words = declared.split(/\W+/);
  return words.includes(name) && words.includes("namespace") === (command === "namespace");
}

/** What holds a comment until the link step has found its subject. */
export function holderOf(comment: DocComment, subject: Subject, isHidden: boolean): Element {
  const { command, name, parameters, declares } = subject;
  return element("section", {
    name,
    kind: "subject",
    command,
    parameters,
    declares: declares ? "true" : undefined,
    header: headerFileIn([comment]),
    hidden: isHidden ? "true" : undefined,
    linenum: String(comment.lines[0]?.line),
  });
}
