/** Puts expansions in the place of the macros that declare something or open a scope. All others stay as written. */
import { LineMap, type Source } from "../../../src/plugin.js";
import { Code } from "../syntax/code.js";
import { type DocComment, docCommentAt, join } from "../syntax/doc-comments.js";
import { ALTERNATIVE, Gap, MADE_UP } from "../syntax/tokens.js";
import { type Spelling, symbolOf } from "../syntax/words.js";
import { type Macro, givenMacros, isConstant } from "./definitions.js";
import { Expander, LimitExceeded, type Token } from "./expander.js";
import { Place, braceBalance } from "./place.js";

/** How many tokens the symbol of an operator may have. */
const OPERATOR_LENGTHS = [1, 2, 3];

/** The tokens that replace a range of the code. */
interface Replacement {
  from: number;
  to: number;
  made: Token[];
}

export class Expansion {
  readonly code: Code;
  /** The uses that passed a limit. */
  readonly excesses: { message: string; offset: number }[] = [];
  /** Whether braces that looked like a function's body turned out to hold members. */
  hasHiddenScope = false;
  readonly #place = new Place();
  readonly #expander: Expander;
  readonly #given: ReadonlyMap<string, Macro>;

  constructor(
    private readonly written: Code,
    { facts, defines }: Source,
    private readonly lines: LineMap,
  ) {
    this.#expander = new Expander((facts ?? []) as Macro[]);
    this.#given = givenMacros(defines);
    const replacements = facts ? this.#findReplacements() : [];
    this.code = replacements.length > 0 ? withReplacements(written, replacements, lines) : written;
  }

  #findReplacements(): Replacement[] {
    const { written } = this;
    const place = this.#place;
    const replacements: Replacement[] = [];
    const expander = this.#expander;
    const isMacro = ({ isWord, text }: Spelling): boolean => isWord && expander.knows(text);
    const last = written.spellings.findLastIndex(isMacro);
    for (let at = 0; at <= last;) {
      const spelling = written.spelling(at);
      const replacement = isMacro(spelling) && !expander.isExhausted ? this.#replacementAt(at) : undefined;
      if (!replacement) {
        place.pass(spelling);
        at++;
        continue;
      }
      if (repeats(written, replacement, replacements.at(-1))) replacement.made = [];
      replacement.made = replacement.made.filter(({ spelling }) => {
        // It closes what another file, or an unknown macro, has opened.
        if (spelling.text === "}" && place.blocks.length === 0) return false;
        place.pass(spelling);
        return true;
      });
      replacements.push(replacement);
      at = replacement.to;
      this.hasHiddenScope ||= place.opens !== "body" && written.text(at) === "{" && written.text(at + 1) === "}";
    }
    return replacements;
  }

  #replacementAt(from: number): Replacement | undefined {
    const { written } = this;
    const expander = this.#expander;
    const name = written.spelling(from);
    expander.line = this.lines.positionAt(written.start(from)).line;
    const macro = expander.macroNamed(name.text);
    if (!macro || isConstant(macro)) return undefined;
    const isGiven = this.#given.has(name.text);
    const isCall = expander.takesArguments(macro);
    const to = isCall ? written.afterCall(from) : from + 1;
    if (isCall && (written.text(to - 1) !== ")" || (this.#place.isInBrackets && !isGiven))) return undefined;
    const made = this.#expand(from, to);
    if (!made) return undefined;
    const use = { name, isCall, startsLine: written.gap(from) >= Gap.lineBreak, next: written.spelling(to) };
    const isAskedFor = isGiven && !(name.mayDeprecate && made.length === 0);
    const isInTheWay =
      isCall && made.length === 0 && !name.mayDeprecate && written.leading(from) && !written.leading(to);
    return isAskedFor || isInTheWay || this.#place.wants(use, made) ? { from, to, made } : undefined;
  }

  #expand(from: number, to: number): Token[] | undefined {
    const { written } = this;
    const use: Token[] = [];
    for (let at = from; at < to; at++) use.push({ spelling: written.spelling(at), gap: written.gap(at), origin: at });
    try {
      return withBareOperators(this.#expander.expand(use));
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      const message = `${written.text(from)} is not expanded: ${error.message}`;
      this.excesses.push({ message, offset: written.start(from) });
      return undefined;
    }
  }
}

/** A macro may put a function's name in brackets, to keep it from being expanded. An operator's needs none. */
function withBareOperators(made: readonly Token[]): Token[] {
  const textAt = (at: number): string | undefined => made[at]?.spelling.text;
  const bare: Token[] = [];
  for (let at = 0, close = -1; at < made.length; at++) {
    const token = made[at] as Token;
    if (textAt(at) === "(" && textAt(at + 1) === "operator") {
      const end = OPERATOR_LENGTHS.map((length) => at + 2 + length).find(
        (each) => textAt(each) === ")" && textAt(each + 1) === "(",
      );
      if (end !== undefined) {
        close = end;
        bare.push({ ...(made[++at] as Token), gap: Gap.space });
        continue;
      }
    }
    if (at !== close) bare.push(token);
  }
  return bare;
}

/** Whether another branch of an `#if` opens or closes the scope that the one before it just has. */
function repeats(code: Code, { from, made }: Replacement, previous: Replacement | undefined): boolean {
  if (previous?.to !== from || (code.flags(from) & ~code.flags(previous.from) & ALTERNATIVE) === 0) return false;
  return braceBalance(made) * braceBalance(previous.made) > 0;
}

function withReplacements(written: Code, replacements: readonly Replacement[], lines: LineMap): Code {
  const code = new Code(written.source);
  let at = 0;
  for (const replacement of replacements) {
    while (at < replacement.from) code.addFrom(written, at++);
    addMade(code, written, replacement);
    addBodyComments(code, replacement.made, lines);
    at = replacement.to;
    if (replacement.made.length > 0 || at === written.spellings.length) continue;
    // What follows a macro that makes nothing takes its comment, and its place at the start of a line.
    written.setLeading(at, written.leading(replacement.from));
    written.widenGap(at, written.gap(replacement.from));
  }
  while (at < written.spellings.length) code.addFrom(written, at++);
  // What a macro opens may be closed in another file, or by an unknown macro.
  if (written.openBraces === 0)
    while (code.openBraces > 0) code.add(symbolOf("}"), written.source.length, Gap.space | MADE_UP, undefined);
  return code;
}

function addMade(code: Code, written: Code, { from, to, made }: Replacement): void {
  const first = code.spellings.length;
  const flags = (written.flags(from) & ALTERNATIVE) | MADE_UP;
  // Whole declarations among the arguments keep their own lines.
  const keepsLines = made.some(({ spelling, origin }) => origin !== undefined && /^[{;]$/.test(spelling.text));
  made.forEach(({ spelling, gap, origin = -1 }, index) => {
    const isInPlace = keepsLines && origin > from;
    const ownGap = index === 0 ? written.gap(from) : isInPlace ? gap : Math.min(gap, Gap.space);
    code.add(spelling, written.start(isInPlace ? origin : from), ownGap | flags, undefined);
    if (origin <= from) return;
    code.setLeading(first + index, written.leading(origin));
    code.setTrailing(first + index, written.trailing(origin));
  });
  code.setLeading(first + commentedIn(made), written.leading(from));
  code.setTrailing(code.spellings.length - 1, written.trailing(to - 1));
}

/** The comments of a macro's body count as written at its use, after the use's own. `made` ends the code so far. */
function addBodyComments(code: Code, made: readonly Token[], lines: LineMap): void {
  made.forEach(({ comment: text }, index) => {
    const comment = text && docCommentAt(text, 0, text.length, new LineMap(text));
    if (!comment) return;
    const at = code.spellings.length - made.length + index;
    const [own, start] = [code.leading(at), code.start(at)];
    const above = own?.lines.at(-1)?.line ?? lines.positionAt(start).line - 1;
    for (const each of comment.lines) each.line += above;
    const placed: DocComment = { ...comment, start, end: own?.end ?? start, followsBreak: true };
    code.setLeading(at, own ? join(own, placed) : placed);
  });
}

/** Where the comment of a call goes: to the first declaration, or the first public one if it starts with others. */
function commentedIn(made: readonly Token[]): number {
  const label = made[0]?.spelling.isAccess ? made.findIndex(({ spelling }) => spelling.text === "public") : -1;
  return label > 0 && label + 2 < made.length ? label : 0;
}
