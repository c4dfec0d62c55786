/** Hands a translated comment to the shared Markdown reader, with the few ways in which Doxygen differs. */
import {
  type MarkdownDialect,
  type Node,
  type Origin,
  type Position,
  eachTag,
  withMarkdown,
  writtenTag,
} from "../../../src/plugin.js";
import { URL_PATTERN, topicId } from "./patterns.js";

const DOXYGEN: MarkdownDialect = {
  span: {
    pattern: new RegExp(URL_PATTERN),
    read: ([typed], at) => writtenTag("see", at, { href: typed }),
  },
};

const HEADING_ID = /\{#([\w:.-]+)\}\s*$/;
const BLOCKS = new Set(["heading", "list", "code", "quote", "note", "rule"]);

export function readMarkdown(translated: Node[], at: Position): Node[] {
  const written = new Set<Origin | undefined>();
  eachTag(translated, (_, origin) => written.add(origin));
  const nodes = withMarkdown(translated, DOXYGEN, at);
  eachTag(nodes, ({ name, attributes, children }) => {
    const last = name === "heading" ? children.at(-1) : undefined;
    if (last?.type !== "text") return;
    const label = HEADING_ID.exec(last.value)?.[1];
    if (label !== undefined) attributes.id = topicId(label);
    last.value = last.value.replace(HEADING_ID, "").trimEnd();
  });
  // A heading ends a command's paragraph, and any block ends the summary.
  return nodes.flatMap((part) => {
    if (part.type === "text" || !written.has(part.data) || part.name === "example") return part;
    const end = part.children.findIndex(
      (child) =>
        child.type === "element" &&
        !written.has(child.data) &&
        (part.name === "summary" ? BLOCKS.has(child.name) : child.name === "heading"),
    );
    return end < 0 ? part : [part, ...part.children.splice(end)];
  });
}
