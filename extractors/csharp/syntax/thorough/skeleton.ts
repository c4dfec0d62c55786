/**
 * Cuts C# down to its declarations, and mends its braces. Directives, comments, bodies and initialisers go: tree-sitter's
 * grammar stumbles over the first and spends most of its time on the rest.
 */
import { LIMITS, type Report, type Source, lastAtOrBefore } from "../../../../src/plugin.js";
import { Scanner } from "../scanner.js";
import { Layout } from "./layout.js";

export interface Skeleton {
  text: string;
  /** The offset in the source of an offset in `text`. */
  sourceOffset(this: void, offset: number): number;
  /** The ranges in `text` of the members of types, so that a broken one can be singled out. */
  members: [start: number, end: number, holder: "class" | "enum"][];
}

type Context = "file" | "namespace" | "type" | "enum" | "accessors";

const MODIFIERS = new Set(
  "public private protected internal static abstract sealed virtual override readonly const extern new unsafe volatile async partial required file fixed ref".split(
    " ",
  ),
);
const ACCESS = new Set(["public", "private", "protected", "internal"]);
const OPENERS = new Map<string, Context>([
  ["namespace", "namespace"],
  ["class", "type"],
  ["struct", "type"],
  ["interface", "type"],
  ["enum", "enum"],
]);
const CONTEXTUAL_OPENERS = new Map([
  ["record", /\s+@?[\p{L}_]/uy],
  ["extension", /\s*[<(]/y],
]);
const WORD = /@?[\p{L}\p{N}_\p{M}\p{Cf}\\]+|=>|::/uy;
const GLOBAL_ATTRIBUTE = /\s*(?:assembly|module)\s*:/y;
const USING_DIRECTIVE = /(?:global\s+)?using\s+(?!var\s)(?:static\s+|unsafe\s+)*@?[\p{L}\p{N}_]+\s*[;.=:<]/uy;

/** What has been read of one declaration. */
class Header {
  opens: Context | undefined;
  previous = "";
  previousStart = 0;
  /** Open round and square brackets. */
  depth = 0;
  /** Whether anything but attributes and modifiers was read. */
  hasSubstance = false;
  isDirective = false;
  isDelegate = false;
  isUnfinished = false;
  isInOperatorName = false;
  hasConstraints = false;
  hasBases = false;

  constructor(
    readonly sourceStart: number,
    readonly start: number,
  ) {}

  get isMethod(): boolean {
    return this.previous === ")" || this.hasConstraints;
  }
}

/** A file is cut a second time, with its indentation as a guide, if its braces do not pair or a comment has broken it. */
export function skeletonOf(source: Source): { scanner: Scanner; skeleton: Skeleton } {
  const held: Parameters<Report>[] = [];
  let report: Report = (...fault) => void held.push(fault);
  const scanner = new Scanner({ ...source, report: (...fault) => report(...fault) });
  const cutter = new Cutter(scanner);
  const skeleton = cutter.cut();
  if (!cutter.isPaired || (scanner.unclosed.isInDoubt && held.length > 1)) {
    const again = new Scanner(source, true);
    return { scanner: again, skeleton: new Cutter(again, new Layout(source.text, again.lines)).cut() };
  }
  report = source.report;
  for (const fault of held) report(...fault);
  return { scanner, skeleton };
}

class Cutter {
  readonly #pieces: string[] = [];
  readonly #starts: number[] = [];
  readonly #sourceStarts: number[] = [];
  readonly #members: Skeleton["members"] = [];
  #length = 0;
  /** The source from here to the scanner's position is yet to be copied. */
  #copyFrom = 0;

  /** Whether each `{` had its `}`, once `cut` has run. */
  isPaired = true;

  constructor(
    private readonly scanner: Scanner,
    private readonly layout?: Layout,
  ) {}

  cut(): Skeleton {
    this.#body("file", 0, 0);
    this.scanner.preprocessor.finish();
    const [starts, sourceStarts] = [this.#starts, this.#sourceStarts];
    const sourceOffset = (offset: number): number => {
      const piece = lastAtOrBefore(starts, offset);
      return (sourceStarts[piece] ?? 0) + offset - (starts[piece] ?? 0);
    };
    return { text: this.#pieces.join(""), sourceOffset, members: this.#members };
  }

  #emit(text: string, sourceStart: number): void {
    if (text === "") return;
    this.#pieces.push(text);
    this.#starts.push(this.#length);
    this.#sourceStarts.push(sourceStart);
    this.#length += text.length;
  }

  /** Puts `replacement` in place of the source from `start` to the scanner's position. */
  #replace(start: number, replacement: string): void {
    this.#emit(this.scanner.text.slice(this.#copyFrom, start), this.#copyFrom);
    this.#emit(replacement, start);
    this.#copyFrom = this.scanner.at;
  }

  #replaceBody(start: number, replacement: string): void {
    this.#replace(start, replacement);
    this.scanner.bodies.push(start);
  }

  /** Reads a word, a literal, `=>`, `::` or any one character. */
  #token(): string {
    const { scanner } = this;
    const { text, at: start } = scanner;
    if (text[start] === '"' || text[start] === "'") scanner.skipLiteral();
    else scanner.at = this.#follows(WORD) ? WORD.lastIndex : start + 1;
    return text.slice(start, scanner.at);
  }

  #dropSince(length: number): void {
    while ((this.#starts.at(-1) ?? -1) >= length)
      [this.#pieces, this.#starts, this.#sourceStarts].forEach((list) => list.pop());
    this.#length = length;
    this.#copyFrom = this.scanner.at;
  }

  #follows(pattern: RegExp | undefined, at = this.scanner.at): boolean {
    if (pattern) pattern.lastIndex = at;
    return pattern?.test(this.scanner.text) ?? false;
  }

  /** Reads declarations up to the `}` that ends their context. `head` is where the declaration of that starts. */
  #body(context: Context, level: number, head: number): void {
    const { scanner } = this;
    const layout = context === "file" ? undefined : this.layout;
    const opener = scanner.at - 1;
    let [end, last] = [scanner.at, context === "accessors" || context === "enum" ? opener : head];
    for (; scanner.skipTrivia() && !layout?.isOutside(scanner.at, head, last); end = scanner.at) {
      this.#replace(end, " ");
      last = scanner.at;
      if (scanner.text[scanner.at] !== "}") {
        this.#declaration(context, level);
        continue;
      }
      scanner.at++;
      if (context !== "file" && !layout?.isInside(last, opener)) return;
      this.isPaired = false;
      scanner.complain("this `}` closes nothing", last);
      this.#copyFrom = scanner.at;
    }
    this.#replace(end, context === "file" ? "" : "}");
    if (context === "file") return;
    this.isPaired = false;
    scanner.complain("this `{` is never closed", opener);
  }

  #declaration(context: Context, level: number): void {
    const { scanner } = this;
    const header = new Header(scanner.at, this.#length);
    header.isDirective = context !== "type" && this.#follows(USING_DIRECTIVE);
    for (let end = scanner.at; ; end = scanner.at) {
      const hasMore = scanner.skipTrivia();
      if (scanner.hadTrivia) this.#replace(end, " ");
      const start = scanner.at;
      const token = hasMore ? this.#token() : "}";
      if (this.#isFirstMember(token, start, header) && level < LIMITS.nesting) {
        scanner.at = start;
        scanner.complain("this declaration lacks its `{`", header.sourceStart);
        this.#replace(start, "{");
        this.#block(start, header, context, level);
        break;
      }
      if (token === "}" || (ACCESS.has(token) && (header.hasSubstance || header.depth > 0))) {
        scanner.at = start;
        header.isUnfinished = true;
        if (context !== "enum") scanner.complain("this declaration is not finished", header.sourceStart);
        this.#replace(start, context === "enum" ? "" : ";");
        break;
      }
      if (this.#ends(token, start, header, context, level)) break;
      header.previous = token;
      header.previousStart = start;
    }

    this.#replace(scanner.at, "");
    if (header.opens && !header.isUnfinished) return;
    // At the top of a file, all else is a statement of the program.
    if (context === "file" && !header.opens && !header.isDirective && !header.isDelegate) this.#dropSince(header.start);
    else if (context === "type" || (context === "namespace" && !header.isDirective))
      this.#members.push([header.start, this.#length, "class"]);
    else if (context === "enum") this.#members.push([header.start, this.#length, "enum"]);
  }

  /** Whether a token that stands in the head of a type or namespace looks like the start of what that holds. */
  #isFirstMember(token: string, start: number, { opens, depth, sourceStart }: Header): boolean {
    if (!opens || depth > 0 || token === "{" || !this.layout?.isInside(start, sourceStart)) return false;
    return ACCESS.has(token) || this.scanner.comments.has(start);
  }

  /** Takes in one token, and tells whether the declaration ended with it. */
  #ends(token: string, start: number, header: Header, context: Context, level: number): boolean {
    const { scanner } = this;
    if (token === ";") {
      if (start === header.sourceStart) this.#replace(start, "");
      return true;
    }
    if (token === "[" && start === header.sourceStart && this.#follows(GLOBAL_ATTRIBUTE)) {
      this.#skipBracketed(start);
      return true;
    }
    if (header.depth > 0 && token === "{") scanner.skipBlock();
    else if (token === "(" && header.depth === 0 && isBaseArguments(header)) this.#skipBracketed(start);
    else if (token === "(" || token === "[") {
      header.hasSubstance ||= token === "(" && header.depth === 0;
      header.isInOperatorName = false;
      header.depth++;
    } else if (token === ")" || token === "]") header.depth = Math.max(0, header.depth - 1);
    else if (header.depth > 0 || header.isInOperatorName || header.isDirective) return false;
    else if (token === "{") return this.#block(start, header, context, level);
    else if (token === "=>") {
      scanner.skipExpression("none");
      this.#takeSemicolon(header);
      this.#replaceBody(start, context === "accessors" || header.isMethod || header.hasBases ? ";" : "{get;}");
      return true;
    } else if (token === "=") {
      scanner.skipInitialiser(header.previousStart, context === "enum" ? "all" : "declarators");
      // A value without a name must stay a fault.
      this.#replace(start, start === header.sourceStart ? "=" : "");
    } else if (token === "," && context === "enum") return true;
    else this.#note(token, header);
    return false;
  }

  #note(token: string, header: Header): void {
    if (token === "where" && (header.opens || header.previous === ")")) header.hasConstraints = true;
    else if (token === ":" && !header.hasConstraints) header.hasBases = true;
    else if (token === "operator") header.isInOperatorName = true;
    else if (!header.hasSubstance) {
      header.isDelegate = token === "delegate";
      header.opens = OPENERS.get(token) ?? (this.#follows(CONTEXTUAL_OPENERS.get(token)) ? "type" : undefined);
    }
    header.hasSubstance ||= !MODIFIERS.has(token);
  }

  #block(start: number, header: Header, context: Context, level: number): true {
    const { scanner } = this;
    if (header.opens && level < LIMITS.nesting) {
      this.#body(header.opens, level + 1, header.sourceStart);
    } else if (header.opens || header.isMethod || header.hasBases || context !== "type") {
      if (header.opens)
        scanner.complain(`declarations nest more than ${LIMITS.nesting} deep; the deeper ones are left out`, start);
      scanner.skipBlock(header.opens !== undefined);
      this.#replaceBody(start, header.opens || start === header.sourceStart ? "{}" : ";");
    } else {
      this.#body("accessors", level + 1, header.sourceStart);
      const end = scanner.at;
      if (scanner.skipTrivia() && scanner.text[scanner.at] === "=") {
        scanner.skipExpression("none");
        this.#takeSemicolon(header);
      }
      this.#replace(end, "");
    }
    return true;
  }

  /** Drops the rest of a bracketed list, or leaves `()` where the grammar needs it. */
  #skipBracketed(start: number): void {
    const { scanner } = this;
    scanner.skipExpression("none");
    if (/[)\]]/.test(scanner.text.charAt(scanner.at))) scanner.at++;
    this.#replace(start, scanner.text[start] === "(" ? "()" : "");
  }

  #takeSemicolon(header: Header): void {
    if (this.scanner.text[this.scanner.at] === ";") this.scanner.at++;
    else this.scanner.complain("this declaration is not finished", header.sourceStart);
  }
}

/** Whether a `(` starts the arguments for a base class or another constructor, which may hold any code. */
function isBaseArguments({ hasBases, hasConstraints, previous }: Header): boolean {
  return hasBases && !hasConstraints && previous !== "<" && previous !== ",";
}
