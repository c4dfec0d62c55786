/** Reads a file that the quick parser has given up on: by way of its skeleton, and if need be with the grammar. */
import { type Source, type SyntaxNode, type SyntaxParser, loadGrammar } from "../../../../src/plugin.js";
import type { Outline, ParsedFile } from "../outline.js";
import { parseQuickly } from "../quick/parse.js";
import type { Scanner } from "../scanner.js";
import { inKnownSyntax } from "./known-syntax.js";
import { outlinesOf } from "./outlines.js";
import { type Skeleton, skeletonOf } from "./skeleton.js";

export async function parseThoroughly(source: Source): Promise<ParsedFile> {
  const { scanner, skeleton } = skeletonOf(source);
  // What was unusual has often gone with the cut: a statement at the top, a comment within a type, a missing brace.
  const outlines = parseQuickly(skeleton.text, {})?.outlines ?? (await parseByGrammar(skeleton, scanner));
  return { outlines, scanner, sourceOffset: skeleton.sourceOffset };
}

async function parseByGrammar(skeleton: Skeleton, scanner: Scanner): Promise<Outline[]> {
  const parse = await loadGrammar("c_sharp");
  const known = inKnownSyntax(skeleton.text);
  const whole = parse(
    known,
    (root) => (root.hasError ? undefined : outlinesOf(root, skeleton.text)),
    () => undefined,
  );
  if (whole) return whole;
  const text = withoutBrokenMembers({ ...skeleton, text: known }, parse, scanner);
  return parse(text, (root) => {
    const fault = firstFault(root);
    if (fault) scanner.complain("this code cannot be parsed", skeleton.sourceOffset(fault.startIndex));
    return outlinesOf(root, skeleton.text);
  });
}

/** tree-sitter's recovery can swallow a fault's neighbours, so each member is tried alone and blanked if it fails. */
function withoutBrokenMembers(skeleton: Skeleton, parse: SyntaxParser, scanner: Scanner): string {
  const { text, members } = skeleton;
  let [result, at] = ["", 0];
  for (const [start, end, holder] of members) {
    if (
      !parse(
        `${holder} C{${text.slice(start, end)}}`,
        (root) => root.hasError,
        () => true,
      )
    )
      continue;
    scanner.complain("this declaration cannot be parsed, and is left out", skeleton.sourceOffset(start));
    result += text.slice(at, start) + " ".repeat(end - start);
    at = end;
  }
  return result + text.slice(at);
}

function firstFault(root: SyntaxNode): SyntaxNode | undefined {
  let fault: SyntaxNode | undefined;
  for (let node = root.hasError ? root : undefined; node; node = node.children.find((child) => child.hasError))
    fault = node;
  return fault;
}
