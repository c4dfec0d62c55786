/** What a macro is, and finding those of a file without reading its code. */

export interface Macro {
  name: string;
  /** As written between the brackets. Undefined for an object-like macro. */
  parameters?: string | undefined;
  /** Undefined where `#undef` ends the macro. */
  body?: string | undefined;
  /** The doc comments within the body, by the offset of the code that each stands before. */
  comments?: Record<number, string> | undefined;
  /** For one of the file's own, the line below which it holds. */
  line?: number;
}

/** A branch of an `#if`. */
export interface Branch {
  condition: string;
  line: number;
  earlier: Branch | undefined;
  outer: Branch | undefined;
}

export interface Definition extends Macro {
  line: number;
  file: string;
  branch: Branch | undefined;
  /** If an `#undef` ends it, the paths that are included before that. */
  includes?: string[];
}

const COMMENT = String.raw`/\*[^]*?(?:\*/|(?![^]))|//.*`;
const QUOTED = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'(?:\\.|[^'\\\n])'`;
const RAW_STRING = String.raw`\bR"(?<mark>[^\s()\\]{0,16})\([^]*?(?:\)\k<mark>"|(?![^]))`;
const DIRECTIVE = String.raw`^[ \t]*#(?:[^\n\\/"']+|\\[^]|${COMMENT}|${QUOTED}|.)*`;
/** The source of a pattern for comments, strings and directives. It needs the flag `m`. */
export const NOT_CODE = [COMMENT, RAW_STRING, QUOTED, DIRECTIVE].join("|");
const NOISE = new RegExp(String.raw`(${QUOTED})|${COMMENT}|\\\n`, "g");
const WANTED = /^[ \t]*#[ \t]*(define|undef|include|(?:el)?if(?:n?def)?|else|endif)\b/;
const MOST_INCLUDES = 100;
const LEADING_DOC = /^\/\*[*!](?![<*/])/;
/** Holds a doc comment's place while white space is folded. */
const COMMENT_MARK = "\0";
const HEAD = /^([A-Za-z_$][\w$]*)(?:\(([^)]*)\))?/;

/** Reads what follows `#define`. */
export function macroOf(written: string): Macro | undefined {
  const [head, name, parameters] = HEAD.exec(written) ?? [];
  if (head === undefined || name === undefined) return undefined;
  return { name, parameters, body: written.slice(head.length).trim().replace(/\s+/g, " ") };
}

/** The macros of `--define` and of the project, by name. The key of a function-like one is such as `F(a,b)`. */
export function givenMacros(defines: Readonly<Record<string, string>>): Map<string, Macro> {
  const macros = Object.entries(defines).flatMap(([head, body]) => macroOf(`${head} ${body}`) ?? []);
  return new Map(macros.map((macro) => [macro.name, macro]));
}

/** Whether a macro is a number, a string or an expression, as most are. Such a one declares nothing. */
export function isConstant({ body = "" }: Macro): boolean {
  return /^["']/.test(body) || (/^[\d(.+-]/.test(body) && !/[;{}]/.test(body));
}

/** Each `#define` and `#undef` of a file, in order. */
export function definitionsIn(file: string, text: string): Definition[] {
  const definitions: Definition[] = [];
  if (!text.includes("define")) return definitions;
  let branch: Branch | undefined;
  const included: string[] = [];
  const latest = new Map<string, { definition: Definition; includedBefore: number }>();
  let line = 1;
  let lineEnd = text.indexOf("\n");
  for (const { 0: found, index } of text.matchAll(new RegExp(NOT_CODE, "gm"))) {
    const [opening, directive] = WANTED.exec(found) ?? [];
    if (opening === undefined || directive === undefined) continue;
    for (; lineEnd >= 0 && lineEnd < index; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    const comments: string[] = [];
    const rest = found
      .slice(opening.length)
      .replace(NOISE, (noise, quoted?: string) => {
        if (directive !== "define" || !LEADING_DOC.test(noise)) return quoted ?? " ";
        comments.push(noise.replace(/\\\n/g, "\n"));
        return ` ${COMMENT_MARK}`;
      })
      .trim();
    if (directive === "include") included.push(rest.slice(1, -1));
    else if (directive === "undef") {
      definitions.push({ name: rest, file, line, branch });
      const ended = latest.get(rest);
      if (ended) ended.definition.includes = included.slice(ended.includedBefore, ended.includedBefore + MOST_INCLUDES);
      latest.delete(rest);
    } else if (directive === "define") {
      const macro = macroOf(rest);
      if (!macro) continue;
      const definition = { ...withComments(macro, comments), file, line, branch };
      definitions.push(definition);
      latest.set(macro.name, { definition, includedBefore: included.length });
    } else branch = branchAfter(branch, directive, rest, line);
  }
  return definitions;
}

function branchAfter(branch: Branch | undefined, directive: string, rest: string, line: number): Branch | undefined {
  if (directive === "endif") return branch?.outer;
  const test = directive.endsWith("ndef") ? "!defined " : directive.endsWith("def") ? "defined " : "";
  const condition = directive === "else" ? "1" : test + rest;
  return directive.startsWith("if")
    ? { condition, line, earlier: undefined, outer: branch }
    : { condition, line, earlier: branch, outer: branch?.outer };
}

/** Takes the comments' marks out of the body. */
function withComments(macro: Macro, texts: readonly string[]): Macro {
  if (texts.length === 0) return macro;
  const comments: Record<number, string> = {};
  let body = "";
  (macro.body ?? "").split(COMMENT_MARK).forEach((code, index) => {
    const text = texts[index - 1];
    const before = comments[body.length];
    // Two in a row become one.
    if (text !== undefined) comments[body.length] = before ? `${before.slice(0, -2)}\n${text.slice(3)}` : text;
    body += code.trimStart();
  });
  return { ...macro, body: body.trimEnd(), comments };
}
