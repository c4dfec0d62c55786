/** Reads a C or C++ doc comment, whichever of the two dialects it is in. */
import { type CommentLine, type Node, type Report, eachTag, parseComment } from "../../../src/plugin.js";
import { translate } from "./blocks.js";
import { isBlockCommand } from "./commands.js";
import { POSITION } from "./markup.js";

export const XML_PART =
  /<\/?(?:summary|remarks|returns|typeparam|inheritdoc|seealso)[\s/>]|<(?:param|exception|include|see)\s+\w+\s*=|<\/(?:value|example)>/;
const INLINE_COMMAND = /(?:^|\s)(?:@(?:[pacbe]|em|ref|link)|\\(?:p|c|ref|link)) +[\w:]/;

export interface WrittenComment {
  /** Without their comment markers. */
  lines: readonly CommentLine[];
  mayHaveCommands: boolean;
}

export function parseDocComment({ lines, mayHaveCommands }: WrittenComment, report: Report): Node[] {
  const isXml = lines.some(hasXmlPart);
  if (isXml && !(mayHaveCommands && hasCommand(lines))) return parseComment(lines, report);

  // Doxygen takes HTML with its closing tags left out, so only XML can be malformed.
  const reportFault: Report = (severity, code, ...rest) => {
    if (isXml || code !== "malformed-markup") report(severity, code, ...rest);
  };
  const nodes = parseComment(translate(lines, report), reportFault);
  eachTag(nodes, (tag, origin) => {
    const { [POSITION]: position, ...attributes } = tag.attributes;
    if (position === undefined) return;
    const [line = origin.line, column = origin.column] = position.split(":").map(Number);
    tag.attributes = attributes;
    tag.data = { line, column };
  });
  return nodes;
}

function hasXmlPart({ text }: CommentLine): boolean {
  return XML_PART.test(text) && !(text.includes("`") && XML_PART.test(text.match(/`[^`]*`/g)?.join("") ?? ""));
}

/** Whether there is a Doxygen command outside XML's `code`. */
function hasCommand(lines: readonly CommentLine[]): boolean {
  let isInCode = false;
  for (const { text } of lines) {
    const prose = isInCode ? "" : (text.split(/<c(?:ode)?[\s>]/, 1)[0] ?? "");
    if (isBlockCommand(/^\s*[@\\](\w+)/.exec(prose)?.[1] ?? "") || INLINE_COMMAND.test(prose)) return true;
    const [opened, closed] = [text.lastIndexOf("<code"), text.lastIndexOf("</code>")];
    if (opened !== closed) isInCode = opened > closed;
  }
  return false;
}
