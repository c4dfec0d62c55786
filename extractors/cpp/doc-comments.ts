/** Finds the doc comments of a C or C++ file, in every `#if` branch, for the formatter. */
import type { DocCommentSyntax, Span } from "../../src/plugin.js";
import { CodeMap } from "./comments/code-map.js";
import { hasCommand, hasXmlPart } from "./comments/dialect.js";

/** Words and numbers are matched too, so that neither `FOOR"` nor `1'000` starts a literal. */
const TOKEN = new RegExp(
  [
    String.raw`//[^\r\n]*(?:(?<=\\[ \t]*)\r?\n[^\r\n]*)*`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`,
    String.raw`"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"?`,
    String.raw`'(?:\\.[^'\n]{0,8}|[^'\\\n]{1,4})'`,
    String.raw`\d[\w.']*|\w+`,
  ].join("|"),
  "g",
);
const OPENER = /^(?:\/\/[/!](?!\/)|\/\*[*!](?!\/))/;
const DOXYGEN_MARKER = /^\s*(?:\/[/*]!|(?:\/\/\/|\/\*\*)<(?!\/?[A-Za-z][\w:-]*(?:\s*\/?>|\s+[\w:-]+\s*=)|!--|!\[))/;
const MARKER = /^\s*(?:\/\/\/|\/\*\*|\*)/;
/** These decide what a comment is about, and to move them to another line could change that. */
const SCOPE = /(?<!\S)[@\\](?:file\b|[{}])/g;

export const docComments: DocCommentSyntax = {
  splicesLines: true,

  find(text) {
    const found: Span[] = [];
    for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
      // After a backslash, the comment is part of a macro.
      const isSpliced = (): boolean => /\\\r?\n[ \t]*$/.test(text.slice(Math.max(0, start - 200), start));
      if (OPENER.test(token) && !isSpliced()) found.push({ start, end: start + token.length });
    }
    return found;
  },

  isXml(lines) {
    if (lines.some((line) => DOXYGEN_MARKER.test(line))) return false;
    const texts = lines.map((line, index) => ({ text: line.replace(MARKER, ""), line: index + 1, column: 1 }));
    const code = new CodeMap(texts);
    return hasXmlPart(texts, code) && !hasCommand(texts, code) && !texts.some((line) => code.findInProse(SCOPE, line));
  },
};
