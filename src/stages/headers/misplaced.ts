/** Finds front matter that has no effect because it does not open its file. */
import { hasFrontMatter } from "../../host/files/front-matter.js";
import type { Slip } from "./front-matter.js";

export function misplacedFrontMatter(text: string): Slip | undefined {
  const start = startOfText(text);
  const rest = text.slice(start);
  // Two rules with nothing or a heading between them pass for front matter too, but they set nothing.
  if (start === 0 || !hasFrontMatter(rest) || !/^[^#\n:=]+[:=]/m.test(rest.split(/\n(?:---|\.\.\.)/, 1)[0] ?? ""))
    return undefined;
  const above = text.slice(0, start);
  const mend = above.includes("<!--") ? "move the comment below it" : "remove the blank lines or spaces before it";
  return {
    line: above.split("\n").length,
    message: `this front matter is not read, because its \`---\` does not start the file; ${mend}`,
  };
}

/** Where the text starts, after white space and HTML comments. */
function startOfText(text: string): number {
  const mark = /\S/g;
  for (let found = mark.exec(text); found; found = mark.exec(text)) {
    const end = text.startsWith("<!--", found.index) ? text.indexOf("-->", found.index) : -1;
    if (end < 0) return found.index;
    mark.lastIndex = end + "-->".length;
  }
  return text.length;
}
