/** Makes a file's braces pair, with its indentation as a guide, so that one slip does not move all that follows. */
import type { LineMap } from "../../../src/plugin.js";
import { Code } from "./code.js";
import type { Scanner } from "./scanner.js";
import { Gap, MADE_UP } from "./tokens.js";
import { CLASS_KEYS, setOf, symbolOf } from "./words.js";

interface Block {
  opener: number;
  /** The indentation of the line of the `{`, and the least one of its statement. */
  indent: number;
  outer: number;
  kind: Kind;
  /** Whether its first line is not indented. */
  isFlat?: boolean;
}

/** The content of a `namespace` is often not indented, and a `class` has labels that may stand anywhere. */
type Kind = "namespace" | "class" | "enum" | "other";

const BEFORE_MENTION = setOf("< , ( using friend");

/** What a statement's block would be, once it has one more token. */
function kindAfter(kind: Kind, code: Code, at: number): Kind {
  const { text, mayDecorate } = code.spelling(at);
  // In `template <class A, class B>` and `using namespace` the keyword opens nothing.
  if (BEFORE_MENTION.has(code.text(at - 1))) return kind;
  if (text === "namespace" || (text.startsWith('"') && code.text(at + 1) === "{")) return "namespace";
  if (text === "enum" || (CLASS_KEYS.has(text) && code.text(at - 1) === "enum")) return "enum";
  if (CLASS_KEYS.has(text) || text === "interface") return "class";
  return text === "property" || (code.text(at + 1) === "(" && !mayDecorate) ? "other" : kind;
}

/** Whether the content of any block is indented. */
function hasIndentedBlock(code: Code): boolean {
  return code.spellings.some(
    ({ text }, at) =>
      text === "{" && code.gap(at + 1) >= Gap.lineBreak && code.indentation(at + 1) > code.indentation(at),
  );
}

/** The code, less each `}` too many and with each that is missing. A file whose braces pair is left alone. */
export function withPairedBraces({ code, faults }: Scanner, lines: LineMap): Code {
  let surplus = -code.openBraces;
  if (surplus === 0) return code;
  const lineOf = (at: number): number => lines.positionAt(code.start(at)).line;
  const paired = new Code(code.source);
  const open: Block[] = [];
  let [indent, outer] = [0, Infinity];
  let kind: Kind = "other";
  const isIndented = hasIndentedBlock(code);

  /** Whether the `}` that pairs with a block by count also looks like its own. */
  const seemsClosed = ({ opener, indent, kind }: Block): boolean => {
    const close = code.after(opener) - 1;
    if (close === opener || code.gap(close) < Gap.lineBreak || code.indentation(close) !== indent) return false;
    if (kind === "other") return !code.leading(opener + 1);
    return code.text(close + 1) !== "" && code.gap(close + 1) < Gap.lineBreak;
  };

  /** Whether a block whose content is not indented has none. */
  const isEmpty = (block: Block): boolean =>
    block.kind !== "namespace" && (block.kind !== "class" || isIndented) && !seemsClosed(block);

  /** Whether the line that starts with a token lies past a block. Labels stand left of their block's content. */
  const isOutside = (at: number, block: Block): boolean => {
    const { text, isAccess } = code.spelling(at);
    if (text === "}") return code.indentation(at) < block.outer;
    const hasColon = isAccess && (code.text(at + 1) === ":" || code.text(at + 2) === ":");
    const isLabel = hasColon || text === "case" || code.text(at + 1) === ":";
    if (hasColon && block.kind !== "class" && block.kind !== "namespace" && code.indentation(at) < block.outer)
      return !seemsClosed(block);
    if (at - 1 === block.opener) {
      // Code within an `#if` may be indented where its comment is not.
      const comment = block.outer === 0 ? code.leading(at) : undefined;
      block.isFlat =
        code.indentation(at) <= block.outer || (comment !== undefined && lines.positionAt(comment.start).column === 1);
      return !isLabel && block.isFlat && isEmpty(block);
    }
    if (block.isFlat && block.kind === "namespace") return false;
    // Content that is not indented says nothing of where its block ends.
    const hasBegun = indent > block.indent || lineOf(block.opener) === lineOf(at - 1);
    return !isLabel && hasBegun && code.indentation(at) <= block.outer;
  };

  /** Whether the line that starts with a token is the first of a block that has no `{`. */
  const lacksOpener = (at: number): boolean => {
    if (
      kind === "other" ||
      !(code.isWord(at) || code.text(at) === "[") ||
      !(code.isWord(at - 1) || code.text(at - 1) === ">")
    )
      return false;
    if (kind === "namespace" || (code.spelling(at).isAccess && code.text(at + 1) === ":")) return true;
    return code.indentation(at) > indent && code.text(at + 1) !== ";" && code.text(at + 1) !== "{";
  };

  code.spellings.forEach(({ text }, at) => {
    if (code.gap(at) >= Gap.lineBreak) {
      for (let block; surplus < 0 && (block = open.at(-1)) && isOutside(at, block); open.pop(), surplus++) {
        faults.push({ message: "this brace is not closed", offset: code.start(block.opener) });
        for (const added of "};") paired.add(symbolOf(added), code.start(at), Gap.space | MADE_UP, undefined);
        [outer, kind] = [Infinity, "other"];
      }
      if (surplus > 0 && lacksOpener(at)) {
        faults.push({ message: "an opening brace is missing after this", offset: code.start(at - 1) });
        paired.add(symbolOf("{"), code.start(at), Gap.space | MADE_UP, undefined);
        open.push({ opener: at - 1, indent, outer, kind });
        [outer, kind] = [Infinity, "other"];
        surplus--;
      }
      indent = code.indentation(at);
    }
    outer = Math.min(outer, indent);
    if (text === "}" && surplus > 0 && indent > (open.at(-1)?.indent ?? Infinity)) {
      faults.push({ message: "this brace closes nothing", offset: code.start(at) });
      surplus--;
      return;
    }
    if (text === "{") open.push({ opener: at, indent, outer, kind });
    else if (text === "}") open.pop();
    if (/^[;{}]$/.test(text) || (text === ":" && code.spelling(at - 1).isAccess)) [outer, kind] = [Infinity, "other"];
    else kind = kindAfter(kind, code, at);
    paired.addFrom(code, at);
  });
  return paired;
}
