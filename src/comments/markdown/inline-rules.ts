/** The inline rules that leave code-like text alone, and that let a language add its own syntax. */
import type { StateInline } from "markdown-it";
import { lastAtOrBefore } from "../../model/lines.js";
import { isLoneMark } from "./code.js";
import { type Reading, isAddress } from "./reading.js";

export type InlineRule = (state: StateInline, isTrial: boolean) => boolean;

interface Spans {
  starts: number[];
  matches: RegExpExecArray[];
}

const WORD = /[\p{L}\p{N}_]/u;
const AUTOLINK = /^<(?:[a-z]+:\/\/|mailto:|tel:|xref:|[\w.+-]+@[\w-]+\.)/i;
const readingOf = (state: StateInline): Reading => state.env as Reading;
const knownSpans = new WeakMap<StateInline, Spans>();
const searches = new WeakMap<RegExp, RegExp>();

/** Every place at which the dialect's pattern matches. They overlap, since one may start within a code span. */
function spansOf(state: StateInline, pattern: RegExp): Spans {
  let spans = knownSpans.get(state);
  if (spans) return spans;
  knownSpans.set(state, (spans = { starts: [], matches: [] }));
  const search = searches.get(pattern) ?? new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  searches.set(pattern, search);
  search.lastIndex = 0;
  for (let match; (match = search.exec(state.src));) {
    search.lastIndex = match.index + ((match[0].codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
    if (match[0] === "") continue;
    spans.starts.push(match.index);
    spans.matches.push(match);
  }
  return spans;
}

/** The dialect's own span, else plain text up to the next one. */
export function ownSpanOr(text: InlineRule): InlineRule {
  return (state, isTrial) => {
    const pattern = readingOf(state).dialect.span?.pattern;
    if (!pattern) return text(state, isTrial);
    const { pos, posMax } = state;
    const { starts, matches } = spansOf(state, pattern);
    const index = (starts[0] ?? Infinity) > pos ? -1 : lastAtOrBefore(starts, pos);
    const match = matches[index];
    if (match?.index === pos && pos + match[0].length <= posMax) {
      if (!isTrial) state.push("span", "", 0).meta = { match };
      state.pos += match[0].length;
      return true;
    }
    state.posMax = Math.min(posMax, starts[index + 1] ?? posMax);
    const isText = text(state, isTrial);
    state.posMax = posMax;
    return isText;
  };
}

function asText(state: StateInline, length: number, isTrial: boolean): true {
  if (!isTrial) state.pending += state.src.slice(state.pos, state.pos + length);
  state.pos += length;
  return true;
}

function runLength({ src, pos, posMax }: StateInline): number {
  let end = pos;
  while (end < posMax && src[end] === src[pos]) end++;
  return end - pos;
}

export function certainCode(backticks: InlineRule): InlineRule {
  return (state, isTrial) => {
    const { src, pos } = state;
    if (src[pos] !== "`") return false;
    const isText = readingOf(state).level !== "full" && isLoneMark(src, pos);
    return isText ? asText(state, runLength(state), isTrial) : backticks(state, isTrial);
  };
}

/** Marks count at the edge of a word only. At the safe level there must be two stars. */
export function certainEmphasis(emphasis: InlineRule): InlineRule {
  return (state, isTrial) => {
    const { src, pos } = state;
    const { level } = readingOf(state);
    const mark = src[pos];
    if (isTrial || (mark !== "*" && mark !== "_")) return false;
    if (level === "full") return emphasis(state, isTrial);
    const length = runLength(state);
    const [before, after] = [src[pos - 1] ?? " ", src[pos + length] ?? " "];
    const opens = /[\s([{"'“‘*_—]/.test(before) && /[^\s,;:.)\]/=]/.test(after);
    const closes = /[^\s([,/]/.test(before) && /[\s.,;:!?)\]}"'”’*_—-]/.test(after);
    const isMark = level === "safe" ? mark === "*" && (length === 2 || length === 3) : mark === "*" || length === 1;
    if (!isMark || !(opens || closes)) return asText(state, length, isTrial);
    emphasis(state, isTrial);
    // `_private` and `class_` are names unless they enclose plain words.
    const enclosesWords = mark === "*" || /^_[^_\n(]{1,200}_(?![\p{L}\p{N}])/u.test(src.slice(pos, pos + 203));
    for (const delimiter of state.delimiters.slice(-length)) {
      delimiter.open &&= opens && enclosesWords;
      delimiter.close &&= closes;
    }
    return true;
  };
}

/** A backslash stays, as in a path or a pattern, unless it keeps a mark from being Markdown. */
export function certainEscape(escape: InlineRule): InlineRule {
  return (state, isTrial) => {
    const { src, pos } = state;
    if (src[pos] !== "\\") return false;
    if (readingOf(state).level === "full" || /[*_`[\]|#<>]/.test(src[pos + 1] ?? "")) return escape(state, isTrial);
    return asText(state, src[pos + 1] === "\\" ? 2 : 1, isTrial);
  };
}

/** `items[i](x)` and `grid[row][column]` are code. */
export function certainLink(link: InlineRule): InlineRule {
  return (state, isTrial) => {
    const { src, pos } = state;
    if (src[pos] !== "[") return false;
    if (readingOf(state).level === "full") return link(state, isTrial);
    const before = src[pos - 1] ?? "";
    if ((before !== "_" && WORD.test(before) && before < "\u0250") || before === "]" || !link(state, true))
      return false;
    const destination = /\]\(\s*<?(.*)\)$/s.exec(src.slice(pos, state.pos))?.[1];
    const isLink = destination === undefined || isAddress(destination.split(/\s/, 1)[0] ?? "");
    if (!isLink || !isTrial) state.pos = pos;
    return isLink && (isTrial || link(state, false));
  };
}

/** `<std::string>` and `<xs:element>` are no addresses. */
export function certainAutolink(autolink: InlineRule): InlineRule {
  return (state, isTrial) => {
    const { src, pos } = state;
    if (src[pos] !== "<") return false;
    const isLink = readingOf(state).level === "full" || AUTOLINK.test(src.slice(pos, pos + 300));
    return isLink && autolink(state, isTrial);
  };
}

/** `[label][name]` with no definition, which the dialect may know. */
export const openReference: InlineRule = (state, isTrial) => {
  const { src, pos } = state;
  if (isTrial || src[pos] !== "[" || !readingOf(state).dialect.reference) return false;
  if (state.linkLevel > 0 || /[\w\]]/.test(src[pos - 1] ?? "")) return false;
  const labelEnd = state.md.helpers.parseLinkLabel(state, pos, true);
  const [written, name] = /^\[([^[\]\s]*)\]/.exec(labelEnd < 0 ? "" : src.slice(labelEnd + 1, labelEnd + 300)) ?? [];
  if (written === undefined || labelEnd + written.length >= state.posMax) return false;
  Object.assign(state.push("reference", "", 0), { content: src.slice(pos + 1, labelEnd), info: name });
  state.pos = labelEnd + 1 + written.length;
  return true;
};
