/** Makes a file's braces pair, with its indentation as a guide, so that one slip does not move all that follows. */
import type { LineMap } from "../../../src/plugin.js";
import { Code } from "./code.js";
import type { Scanner } from "./scanner.js";
import { Gap, MADE_UP } from "./tokens.js";
import { symbolOf } from "./words.js";

interface Block {
  opener: number;
  /** The indentation of the line of the `{`, and the least one of its statement. */
  indent: number;
  outer: number;
}

/** The code, less each `}` too many and with each that is missing. A file whose braces pair is left alone. */
export function withPairedBraces({ code, faults }: Scanner, lines: LineMap): Code {
  let surplus = -code.openBraces;
  if (surplus === 0) return code;
  const columnOf = (at: number): number => lines.positionAt(code.start(at)).column;
  const lineOf = (at: number): number => lines.positionAt(code.start(at)).line;
  const paired = new Code(code.source);
  const open: Block[] = [];
  let [indent, outer] = [1, Infinity];

  /** Whether the line that starts with a token lies past a block. Labels stand left of their block's content. */
  const isOutside = (at: number, block: Block): boolean => {
    const { text, isAccess } = code.spelling(at);
    if (text === "}") return columnOf(at) < block.outer;
    const isLabel = isAccess || text === "case" || code.text(at + 1) === ":";
    // Content that is not indented says nothing of where its block ends.
    const hasBegun = indent > block.indent || (at - 1 !== block.opener && lineOf(block.opener) === lineOf(at - 1));
    return !isLabel && hasBegun && columnOf(at) <= block.outer;
  };

  code.spellings.forEach(({ text }, at) => {
    if (code.gap(at) >= Gap.lineBreak) {
      for (let block; surplus < 0 && (block = open.at(-1)) && isOutside(at, block); open.pop(), surplus++) {
        faults.push({ message: "this brace is not closed", offset: code.start(block.opener) });
        for (const added of "};") paired.add(symbolOf(added), code.start(at), Gap.space | MADE_UP, undefined);
      }
      indent = columnOf(at);
    }
    outer = Math.min(outer, indent);
    if (text === "}" && surplus > 0 && indent > (open.at(-1)?.indent ?? Infinity)) {
      faults.push({ message: "this brace closes nothing", offset: code.start(at) });
      surplus--;
      return;
    }
    if (text === "{") open.push({ opener: at, indent, outer });
    else if (text === "}") open.pop();
    if (/^[;{}]$/.test(text) || (text === ":" && code.spelling(at - 1).isAccess)) outer = Infinity;
    paired.addFrom(code, at);
  });
  return paired;
}
