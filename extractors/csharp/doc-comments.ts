/** Finds the doc comments of a C# file, in every `#if` branch, for the formatter. */
import type { DocCommentSyntax, Span } from "../../src/plugin.js";
import { endOfLiteral, search } from "./syntax/literals.js";

const STOPS = /["'#]|\/(?=[/*])/g;
const LINE_END = /[\r\n]/g;
const OPENER = /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/;

export const docComments: DocCommentSyntax = {
  find(text) {
    const found: Span[] = [];
    for (let start = search(STOPS, text, 0), end; start < text.length; start = search(STOPS, text, end)) {
      if (text[start] === '"' || text[start] === "'") end = endOfLiteral(text, start) ?? text.length;
      else if (!text.startsWith("/*", start)) end = search(LINE_END, text, start);
      else end = Math.min(search(/\*(?=\/)/g, text, start + 2) + 2, text.length);
      if (OPENER.test(text.slice(start, start + 4))) found.push({ start, end });
    }
    return found;
  },
};
