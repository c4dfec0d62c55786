/** A quick test that spares nearly every file without generic tags the scan, and the loading of the code for it. */
import type { CommentSyntax } from "../../model/api.js";

export const STRUCTURE_TAGS = "doc|file|section|class|fn|method|ctor|field|var|const|_";
export const BLOCK_TAGS = "brief|desc|decl|arg|return|exception|requires|license";

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
export const anyOf = (list: readonly string[]): string => list.map(escapePattern).join("|");

interface Hints {
  /** What a marker's `?` may follow. */
  openers: string[];
  tag: RegExp;
}

const hintsBySyntax = new WeakMap<CommentSyntax, Hints>();

export function mayHaveGenericTags(text: string, syntax: CommentSyntax): boolean {
  let hints = hintsBySyntax.get(syntax);
  if (!hints) hintsBySyntax.set(syntax, (hints = hintsOf(syntax)));
  return (!syntax.needsStructure && hasMarker(text, hints.openers)) || hints.tag.test(text);
}

function hasMarker(text: string, openers: readonly string[]): boolean {
  for (let at = text.indexOf("?"); at >= 0; at = text.indexOf("?", at + 1))
    if (openers.some((opener) => text.endsWith(opener, at))) return true;
  return false;
}

function hintsOf({ line = [], block = [], docstrings = [], reserved = [] }: CommentSyntax): Hints {
  const openers = [...line, ...block.map(([open]) => open), ...docstrings];
  const tag = `<(?:${STRUCTURE_TAGS}|${BLOCK_TAGS})[\\s/>]`;
  // A tag counts at the start of a comment's line, which rules out `template <class T>`, and not in a doc comment's.
  const startsLine = `(?<=(?:^|[*!#/?-]|${anyOf(openers)})[^\\S\\n]*${tag})`;
  const isNotReserved = reserved.length > 0 ? `(?<!^[ \\t]*(?:${anyOf(reserved)})[ \\t]*${tag})` : "";
  return { openers, tag: new RegExp(tag + startsLine + isNotReserved, "m") };
}
