/** Tells a comment in XML from one in Doxygen's dialect, for the extractor and the formatter alike. */
import type { CommentLine } from "../../../src/plugin.js";
import type { CodeMap } from "./code-map.js";
import { isBlockCommand } from "./commands/index.js";

const XML_PART =
  /<\/?(?:summary|remarks|returns|typeparam|inheritdoc|seealso)[\s/>]|<(?:param|exception|include|see)\s+\w+\s*=|<\/(?:value|example)>/g;
const INLINE_COMMAND = /(?<!\S)(?:@(?:[pacbe]|em|ref|link)|\\(?:p|c|ref|link)) +[\w:]/g;
const LEADING_COMMAND = /^\s*[@\\](\w+)/g;

export function hasXmlPart(lines: readonly CommentLine[], code: CodeMap): boolean {
  return lines.some((line) => code.findInProse(XML_PART, line));
}

/** Whether there is a Doxygen command outside code, Markdown's or XML's. */
export function hasCommand(lines: readonly CommentLine[], code: CodeMap): boolean {
  let isInCode = false;
  for (const line of lines) {
    const { text } = line;
    const prose = { ...line, text: isInCode ? "" : (text.split(/<c(?:ode)?[\s>]/, 1)[0] ?? "") };
    const name = code.findInProse(LEADING_COMMAND, prose)?.[1] ?? "";
    if (isBlockCommand(name) || code.findInProse(INLINE_COMMAND, prose)) return true;
    const [opened, closed] = [text.lastIndexOf("<code"), text.lastIndexOf("</code>")];
    if (opened !== closed) isInCode = opened > closed;
  }
  return false;
}
