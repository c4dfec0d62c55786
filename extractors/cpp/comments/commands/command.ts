/** What a block command is, and the pieces that most are made of. */
import type { Attributes, CommentLine, Position } from "../../../../src/plugin.js";
import { slice, startTag } from "../markup.js";

export interface Block {
  /** The markup that the command itself gives. */
  markup: string;
  /** The tag that it leaves open for the paragraph. */
  open?: string;
  /** What is left of its line. */
  rest: CommentLine;
}

/** `line` is what follows the command's name. */
export type Command = (line: CommentLine, at: Position) => Block;

/** Each command, after the names that call it. */
export type CommandTable = [names: string, command: Command][];

export function opening(tag: string, attributes: Attributes, rest: CommentLine, at: Position): Block {
  return { markup: startTag(tag, at, attributes), open: tag, rest };
}

/** The groups that a pattern finds at the start of a line, and what follows them. */
export function take(pattern: RegExp, line: CommentLine): [groups: (string | undefined)[], rest: CommentLine] {
  const [whole = "", ...groups] = pattern.exec(line.text) ?? [];
  return [groups, slice(line, whole.length)];
}

export const paragraph =
  (tag: string, attributes: Attributes = {}): Command =>
  (line, at) =>
    opening(tag, attributes, take(/^:?\s*/, line)[1], at);

export const skipping =
  (argument: RegExp): Command =>
  (line) => ({ markup: "", rest: take(argument, line)[1] });
