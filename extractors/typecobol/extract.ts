import type { Extraction, Source } from "../../src/plugin.js";
import { document } from "./comments/document.js";
import type { Comment } from "./syntax/blocks.js";
import { readDeclarations } from "./syntax/declarations.js";
import { scan } from "./syntax/scanner.js";

export function extractTypeCobol(source: Source): Extraction {
  const { tokens, comments } = scan(source);
  // The dialect that documents with `*<<<` uses `*<<` for ordinary comments.
  const hasPlainBlocks = comments.some(({ opener }) => opener === "*<<<");
  const isDoc = ({ opener }: Comment): boolean => opener !== "*<<" || !hasPlainBlocks;
  const children = readDeclarations(tokens, source.report, isDoc);
  const labels = comments.filter(({ opener }) => opener === "#REGION");
  for (const comment of comments) {
    if (comment.opener === "#REGION") continue;
    if (comment.owner) document(comment.owner, comment);
    else if (isDoc(comment))
      source.report(
        "warning",
        "orphan-comment",
        "this doc comment stands before nothing that it can describe",
        comment.at,
      );
  }
  // A region's label is its name. It is the summary too where the pages would otherwise leave the region out.
  for (const label of labels) if (label.owner?.children.length === 0) document(label.owner, label);
  return { children, attributes: { syntax: "cobol", markdown: "read" } };
}
