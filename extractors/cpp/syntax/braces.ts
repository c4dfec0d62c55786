/** Makes a file's braces pair, with its indentation as a guide, so that one slip does not move all that follows. */
import type { Scanner } from "./scanner.js";
import { type Token, tokenOf } from "./tokens.js";
import { symbolOf } from "./words.js";

interface Block {
  opener: Token;
  /** The indentation of the line of the `{`, and the least one of its statement. */
  indent: number;
  outer: number;
}

/** The tokens, less each `}` too many and with each that is missing. A file whose braces pair is left alone. */
export function withPairedBraces(scanner: Scanner): readonly Token[] {
  const { tokens } = scanner;
  let surplus = -scanner.openBraces;
  if (surplus === 0) return tokens;
  const columnOf = ({ start }: Token): number => scanner.lines.positionAt(start).column;
  const lineOf = ({ start }: Token): number => scanner.lines.positionAt(start).line;
  const paired: Token[] = [];
  const open: Block[] = [];
  let [indent, outer] = [1, Infinity];

  /** Whether the line that starts with a token lies past a block. Labels stand left of their block's content. */
  const isOutside = (at: number, token: Token, block: Block): boolean => {
    if (token.text === "}") return columnOf(token) < block.outer;
    const isLabel = token.spelling.isAccess || token.text === "case" || tokens[at + 1]?.text === ":";
    // Content that is not indented says nothing of where its block ends.
    const hasBegun =
      indent > block.indent ||
      (tokens[at - 1] !== block.opener && lineOf(block.opener) === lineOf(tokens[at - 1] ?? token));
    return !isLabel && hasBegun && columnOf(token) <= block.outer;
  };

  tokens.forEach((token, at) => {
    const { text, start } = token;
    if (token.breaks > 0) {
      for (let block; surplus < 0 && (block = open.at(-1)) && isOutside(at, token, block); open.pop(), surplus++) {
        scanner.complain("this brace is not closed", block.opener.start);
        paired.push(tokenOf(symbolOf("}"), start, true, 0), tokenOf(symbolOf(";"), start, true, 0));
      }
      indent = columnOf(token);
    }
    outer = Math.min(outer, indent);
    if (text === "}" && surplus > 0 && indent > (open.at(-1)?.indent ?? Infinity)) {
      scanner.complain("this brace closes nothing", start);
      surplus--;
      return;
    }
    if (text === "{") open.push({ opener: token, indent, outer });
    else if (text === "}") open.pop();
    if (/^[;{}]$/.test(text) || (text === ":" && tokens[at - 1]?.spelling.isAccess)) outer = Infinity;
    paired.push(token);
  });
  return paired;
}
