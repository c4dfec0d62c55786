import type { CommentLine, Node } from "../../../src/plugin.js";
import { blocks } from "./blocks.js";
import { lineOf } from "./lines.js";
import { Markup, withFences } from "./markup.js";

/** The blocks of a reStructuredText file that a docstring includes. */
export function readIncluded(written: readonly CommentLine[]): Node[] {
  const lines = withFences(written.map(({ text, line, column }) => lineOf(text, line, column, true)));
  return blocks(lines, new Markup(lines, "restructuredtext"));
}
