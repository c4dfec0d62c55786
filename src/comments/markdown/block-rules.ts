/** The block rules in which comments depart from CommonMark: they are indented freely, and no word may be dropped. */
import type { StateBlock } from "markdown-it";
import { closesFence, fenceOpener } from "./code.js";
import { DEEPEST, type Reading } from "./reading.js";

export type BlockRule = (state: StateBlock, line: number, end: number, isTrial: boolean) => boolean;

const CODE_INDENT = 4;
const ITEM = /^(?:[-*+•]|\d{1,3}[.)]) +/;
const SENTENCES = /^[\p{L}\uFDD0][^{}=;]*[\p{L}\d\uFDD1)"'`][.!?]$/u;
/** A fence, a row or a rule may stand further left than the prose around it. */
const NO_PROSE = /^(?:```|~~~|\||[-=*/_]{3,}\s*$)/;
const ALERT = /^> ?\[![a-z]+\]/i;
const ADMONITION = /^(!!!|\?\?\?\+?|===[+!]{0,2}) +(?=[a-z"])([\w -]*)(?:"(.*)")?\s*$/i;

const readingOf = (state: StateBlock): Reading => state.env as Reading;
const indentOf = (state: StateBlock, line: number): number => state.sCount[line] ?? 0;

function textOf(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** The line after those from `line` on that are indented this far, less blank ones at the end. */
function afterIndented(state: StateBlock, line: number, end: number, indent: number): number {
  let after = line;
  for (; line < end && (state.isEmpty(line) || indentOf(state, line) >= indent); line++)
    if (!state.isEmpty(line)) after = line + 1;
  return after;
}

function addLeaf(state: StateBlock, type: string, lines: [number, number], content: string, info = ""): true {
  Object.assign(state.push(type, "", 0), { map: lines, content, info });
  state.line = lines[1];
  return true;
}

function readIndented(state: StateBlock, line: number, end: number, indent: number): void {
  const outer = state.blkIndent;
  state.blkIndent = indent;
  state.level++;
  state.md.block.tokenize(state, line, end);
  state.level--;
  state.blkIndent = outer;
}

/** The library would drop what is nested past its limit. */
export const tooDeep: BlockRule = (state, line, end) => {
  if (state.level < DEEPEST) return false;
  const after = afterIndented(state, line, end, state.blkIndent);
  return addLeaf(state, "code_block", [line, after], state.getLines(line, after, state.blkIndent, false), "text");
};

/** A closed fence, however its lines are indented. */
export const closedFence: BlockRule = (state, line, end, isTrial) => {
  const opener = fenceOpener(textOf(state, line));
  const { unclosed } = readingOf(state);
  if (!opener || unclosed.has(opener.mark + end)) return false;
  let last = line + 1;
  while (last < end && !closesFence(textOf(state, last), opener.mark)) last++;
  if (last === end) unclosed.add(opener.mark + end);
  if (last === end || isTrial) return last < end;
  const code = state.getLines(line + 1, last, indentOf(state, line), false);
  return addLeaf(state, "fence", [line, last + 1], code, opener.info);
};

/** What is indented is a sample only if it stands apart from the prose before it. Otherwise it is more blocks. */
export const indented: BlockRule = (state, line, end) => {
  const indent = indentOf(state, line);
  const least = indent - state.blkIndent > 1 ? sampleIndent(state, line) : undefined;
  if (least !== undefined && indent >= least) {
    const after = afterIndented(state, line, end, least);
    const code = state.getLines(line, after, least, false);
    if (readingOf(state).level === "full" || !isProse(code.trim()))
      return addLeaf(state, "code_block", [line, after], code);
  }
  if (indent - state.blkIndent < CODE_INDENT) return false;
  readIndented(state, line, end, indent);
  return true;
};

/** How far a sample must be indented to start on a line. Undefined if none can. */
function sampleIndent(state: StateBlock, line: number): number | undefined {
  const { level } = readingOf(state);
  if (level === "full") return state.blkIndent + CODE_INDENT;
  let above = line - 1;
  while (above >= 0 && state.isEmpty(above)) above--;
  if (level === "off" || above < 0 || above === line - 1) return undefined;
  const prose = textOf(state, above);
  if (NO_PROSE.test(prose)) return undefined;
  const margin = Math.max(state.blkIndent, indentOf(state, above) + (ITEM.exec(prose)?.[0].length ?? 0));
  return margin + (prose.trimEnd().endsWith(":") ? 2 : CODE_INDENT);
}

function isProse(text: string): boolean {
  const isSentence = SENTENCES.test(text) && !/\S {3}/.test(text);
  return isSentence || ITEM.test(text) || /^(?:\uFDD0|\|.*\|\n\s*\|[ :]*--|> |!!! )/.test(text);
}

/** CommonMark takes any deeply indented line for more of the paragraph above, even one that starts a fence or a list. */
export function endedByIndentedBlock(paragraph: BlockRule): BlockRule {
  return (state, line, end, isTrial) => {
    const starters = state.md.block.ruler.getRules("paragraph");
    const { blkIndent, parentType } = state;
    let after = line + 1;
    state.parentType = "paragraph";
    for (; after < end && !state.isEmpty(after); after++) {
      if (indentOf(state, after) < 0) continue;
      state.blkIndent = indentOf(state, after) - blkIndent < CODE_INDENT ? blkIndent : indentOf(state, after);
      if (starters.some((starts) => starts(state, after, end, true))) break;
    }
    Object.assign(state, { blkIndent, parentType });
    return paragraph(state, line, after, isTrial);
  };
}

/** A table ends at the first line without a bar, and a row's surplus cells join its last one. */
export function wholeTable(table: BlockRule): BlockRule {
  return (state, line, end, isTrial) => {
    if (!table(state, line, end, true)) return false;
    if (isTrial) return true;
    let after = line + 2;
    while (after < end && textOf(state, after).includes("|")) after++;
    const first = state.tokens.length;
    table(state, line, after, false);
    let cells: string[] = [];
    for (let index = first; index < state.tokens.length; index++) {
      const [token, cell] = [state.tokens[index], state.tokens[index - 2]];
      if (token?.type === "tr_open") cells = cellsOf(textOf(state, token.map?.[0] ?? line));
      else if (token?.type === "inline") cells.shift();
      else if (token?.type === "tr_close" && cell && cells.length > 0) cell.content += `|${cells.join("|").trimEnd()}`;
    }
    return true;
  };
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}

/** At the safe level only an alert is a quote; at the usual one, `>>>` and `>=` start none. */
export function certainQuote(quote: BlockRule): BlockRule {
  return (state, line, end, isTrial) => {
    const { level } = readingOf(state);
    const text = textOf(state, line);
    const isQuote = level === "full" || ALERT.test(text) || (level === "usual" && /^>(?: |$)/.test(text));
    return isQuote && quote(state, line, end, isTrial);
  };
}

/** MkDocs' `!!! type "Title"`, its folding form with question marks, and its tabs: `=== "Title"`. */
export const admonition: BlockRule = (state, line, end, isTrial) => {
  const [, mark, types = "", title] = ADMONITION.exec(textOf(state, line)) ?? [];
  const isTab = mark?.startsWith("=");
  if (mark === undefined || (isTab && (title === undefined || types !== ""))) return false;
  const words = types.trim().split(" ");
  const first = state.skipEmptyLines(line + 1);
  const hasBody = first < end && indentOf(state, first) > indentOf(state, line);
  if (!hasBody && title === undefined) return false;
  if (isTrial) return true;
  const after = hasBody ? afterIndented(state, first, end, indentOf(state, line) + 1) : line + 1;
  const named = words.filter((word) => word !== "inline" && word !== "end").join(" ");
  const info = title || named.charAt(0).toUpperCase() + named.slice(1);
  Object.assign(state.push(isTab ? "tab_open" : "admonition_open", "", 1), {
    map: [line, after],
    info,
    markup: words[0],
  });
  // A later line may be indented less than the first.
  for (let at = first; at < after; at = state.skipEmptyLines(state.line))
    readIndented(state, at, after, indentOf(state, at));
  state.push("admonition_close", "", -1);
  state.line = after;
  return true;
};
