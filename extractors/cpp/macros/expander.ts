/** Replaces macros as the preprocessor does. */
import { LIMITS, addTo } from "../../../src/plugin.js";
import { spellingAt } from "../syntax/lexer.js";
import { Gap } from "../syntax/tokens.js";
import { type Spelling, symbolOf } from "../syntax/words.js";
import type { Macro } from "./definitions.js";

/** Tokens that one use, and all uses in a file, may handle, those of the steps between included. */
const MOST_PER_USE = 500_000;
const MOST_PER_FILE = 5_000_000;
/** A long token counts as one for each so many characters, since `#` and `##` can double its length at every level. */
const TOKEN_LENGTH = 16;
/** How many tokens of an argument a comment shows. */
const MOST_IN_COMMENT = 100;
const PASTE = symbolOf("##");
const COMPILER_HINT = /^(?:$|\[\[|_)/;

export interface Token {
  spelling: Spelling;
  gap: Gap;
  /** Its index in the file's code, if it is written there. */
  origin?: number | undefined;
  within?: Nesting | undefined;
  /** The doc comment that stands before it in a macro's body. */
  comment?: string | undefined;
  /** Whether it was met within its own expansion, and so stays as it is for good. */
  isFinal?: boolean | undefined;
}

/** The macros whose expansion made a token, from the innermost. */
interface Nesting {
  name: string;
  depth: number;
  outer: Nesting | undefined;
}

export class LimitExceeded extends Error {}

export class Expander {
  readonly #byName = new Map<string, Macro[]>();
  readonly #bodies = new Map<Macro, Token[]>();
  #spent = 0;
  #spentBefore = 0;
  /** The line of the use, since a file may define a name anew. */
  line = 0;

  constructor(macros: readonly Macro[]) {
    for (const macro of macros) addTo(this.#byName, macro.name, macro);
  }

  get isExhausted(): boolean {
    return this.#spent > MOST_PER_FILE;
  }

  knows(name: string): boolean {
    return this.#byName.has(name);
  }

  macroNamed(name: string): Macro | undefined {
    const meanings = this.#byName.get(name);
    if (!meanings) return undefined;
    let after = 0;
    for (let to = meanings.length; after < to;) {
      const middle = (after + to) >> 1;
      if ((meanings[middle]?.line ?? -1) < this.line) after = middle + 1;
      else to = middle;
    }
    const macro = meanings[after - 1];
    return macro?.body === undefined ? undefined : macro;
  }

  /** Whether a macro is function-like, or another name for one that is. */
  takesArguments(macro: Macro): boolean {
    let meant: Macro | undefined = macro;
    for (let depth = 0; meant && meant.parameters === undefined && depth < LIMITS.nesting; depth++)
      meant = this.macroNamed(meant.body ?? "");
    return meant?.parameters !== undefined;
  }

  /** What a macro's name and its arguments become. Throws `LimitExceeded`. */
  expand(use: readonly Token[]): Token[] {
    this.#spentBefore = this.#spent;
    return this.#rescan(use, 0);
  }

  #spend(count: number): void {
    this.#spent += count;
    if (this.isExhausted)
      throw new LimitExceeded(`the file's macros make more than ${MOST_PER_FILE} tokens, so no further one is`);
    if (this.#spent - this.#spentBefore > MOST_PER_USE)
      throw new LimitExceeded(`it makes more than ${MOST_PER_USE} tokens`);
  }

  #rescan(tokens: readonly Token[], depth: number): Token[] {
    const done: Token[] = [];
    const waiting = tokens.toReversed();
    this.#spend(tokens.length);
    for (let token; (token = waiting.pop());) {
      const macro = token.spelling.isWord && !token.isFinal ? this.macroNamed(token.spelling.text) : undefined;
      if (!macro || (token.within && isDecoration(token.spelling, macro))) done.push(token);
      else if (isWithin(token.within, macro.name)) done.push({ ...token, isFinal: true });
      else {
        const call = macro.parameters === undefined ? [] : this.#takeCall(waiting);
        if (!call) {
          done.push(token);
          continue;
        }
        const outer = (call.at(-1) ?? token).within;
        const within = { name: macro.name, depth: (outer?.depth ?? 0) + 1, outer };
        if (Math.max(within.depth, depth) > LIMITS.nesting)
          throw new LimitExceeded(`it nests more than ${LIMITS.nesting} macros`);
        const made = this.#substitute(macro, call, depth);
        for (let index = made.length - 1; index >= 0; index--) {
          const each = made[index] as Token;
          const { gap, comment = each.comment } = index === 0 ? token : each;
          waiting.push(placed(each, gap, comment, within));
        }
      }
    }
    return done;
  }

  /** Takes a pair of brackets and their content off the end of `waiting`. */
  #takeCall(waiting: Token[]): Token[] | undefined {
    if (waiting.at(-1)?.spelling.text !== "(") return undefined;
    for (let at = waiting.length - 1, depth = 0; at >= 0; at--) {
      this.#spend(1);
      depth += bracketStep(waiting[at]);
      if (depth === 0) return waiting.splice(at).reverse();
    }
    return undefined;
  }

  #substitute(macro: Macro, call: readonly Token[], depth: number): Token[] {
    const written = argumentsOf(macro, call);
    const expanded = new Map<string, Token[]>();
    const body = this.#bodyOf(macro, !!written.get("__VA_ARGS__")?.length);
    const made: Token[] = [];
    /** Whether the left side of a `##` is an empty argument. */
    let isLeftEmpty = false;
    this.#spend(body.length + 1);
    for (let at = 0; at < body.length; at++) {
      const token = body[at] as Token;
      const { text } = token.spelling;
      if (token.comment) this.#spend(Math.ceil(token.comment.length / TOKEN_LENGTH));
      if (token.spelling === PASTE) continue;
      const isPasted: boolean = body[at - 1]?.spelling === PASTE;
      const quoted = text === "#" ? written.get(body[at + 1]?.spelling.text ?? "") : undefined;
      const argument = written.get(text);
      let part = argument ?? [token];
      if (quoted) {
        part = [{ spelling: symbolOf(JSON.stringify(textOf(quoted))), gap: token.gap }];
        at++;
      } else if (argument && !isPasted && body[at + 1]?.spelling !== PASTE)
        expanded.set(text, (part = expanded.get(text) ?? this.#rescan(argument, depth + 1)));

      const left = isPasted && !isLeftEmpty ? made.at(-1) : undefined;
      // GNU's `, ## __VA_ARGS__` drops the comma before no arguments.
      if (left?.spelling.text === "," && part.length === 0) made.pop();
      part.forEach((each, index) => {
        this.#spend(Math.ceil(each.spelling.text.length / TOKEN_LENGTH));
        if (index > 0) made.push(each);
        else if (left) made.splice(-1, 1, ...pasted(left, each));
        else made.push(placed(each, token.gap, withArguments(token.comment, written) ?? each.comment, each.within));
      });
      isLeftEmpty = part.length === 0 && (!isPasted || isLeftEmpty);
    }
    return made;
  }

  #bodyOf(macro: Macro, hasRest: boolean): Token[] {
    const body = this.#bodies.get(macro) ?? tokensOf(macro.body ?? "", macro.comments);
    this.#bodies.set(macro, body);
    return macro.body?.includes("__VA_OPT__") ? withOptions(body, hasRest) : body;
  }
}

/** A token's copy for another place. A spread would say the same, but is slow for objects of so many shapes. */
function placed(token: Token, gap: Gap, comment: string | undefined, within: Nesting | undefined): Token {
  return { spelling: token.spelling, gap, origin: token.origin, within, comment, isFinal: token.isFinal };
}

/** A macro such as `LIB_API` or `LIB_DEPRECATED("…")` says more by its name than by what it stands for. */
function isDecoration({ macroScore, mayDeprecate }: Spelling, { parameters, body = "" }: Macro): boolean {
  if (mayDeprecate) return COMPILER_HINT.test(body) && !body.startsWith("__VA_ARGS__");
  return macroScore === 3 && parameters === undefined && body !== "" && COMPILER_HINT.test(body);
}

function isWithin(nesting: Nesting | undefined, name: string): boolean {
  while (nesting && nesting.name !== name) nesting = nesting.outer;
  return nesting !== undefined;
}

function bracketStep(token: Token | undefined): number {
  const text = token?.spelling.text;
  return text === "(" ? 1 : text === ")" ? -1 : 0;
}

/** By parameter. The last one takes all that are left. */
function argumentsOf({ parameters }: Macro, call: readonly Token[]): Map<string, Token[]> {
  const names = parameters ? parameters.split(",").map((name) => name.replace("...", "").trim() || "__VA_ARGS__") : [];
  const values = names.map((): Token[] => []);
  for (let at = 1, index = 0, depth = 0; at < call.length - 1; at++) {
    const token = call[at] as Token;
    depth += bracketStep(token);
    if (depth === 0 && token.spelling.text === "," && index < names.length - 1) index++;
    else values[index]?.push(token);
  }
  return new Map(names.map((name, index) => [name, values[index] ?? []]));
}

/** Keeps or drops the content of each `__VA_OPT__(…)`. */
function withOptions(body: readonly Token[], hasRest: boolean): Token[] {
  let depth = 0;
  return body.filter((token, at) => {
    if (token.spelling.text === "__VA_OPT__") return false;
    if (depth === 0 && body[at - 1]?.spelling.text !== "__VA_OPT__") return true;
    const before = depth;
    depth += bracketStep(token);
    return hasRest && before > 0 && depth > 0;
  });
}

function pasted(left: Token, right: Token): Token[] {
  const [first, second] = tokensOf(left.spelling.text + right.spelling.text);
  if (!first || second) return [left, { ...right, gap: Gap.none }];
  return [{ spelling: first.spelling, gap: left.gap, comment: left.comment, origin: left.origin ?? right.origin }];
}

function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ spelling, gap }, index) => (index > 0 && gap ? " " : "") + spelling.text).join("");
}

/** As in Doxygen, a comment's words are replaced too, but not its commands. */
function withArguments(comment: string | undefined, written: ReadonlyMap<string, Token[]>): string | undefined {
  return comment?.replace(/(?<![\w@\\])\w+/g, (word) => {
    const argument = written.get(word);
    return argument ? textOf(argument.slice(0, MOST_IN_COMMENT)) : word;
  });
}

function tokensOf(text: string, comments?: Macro["comments"]): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (text[at] === " ") at++;
    else {
      const spelling = text.startsWith("##", at) ? PASTE : spellingAt(text, at);
      tokens.push({ spelling, gap: text[at - 1] === " " ? Gap.space : Gap.none, comment: comments?.[at] });
      at += spelling.text.length;
    }
  }
  return tokens;
}
