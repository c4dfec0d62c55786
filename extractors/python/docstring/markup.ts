/** Tells Markdown from reStructuredText. Docstrings mix them, so only the marks that both may mean need a verdict. */
import { findMarkdownCode } from "../../../src/plugin.js";
import { isEpytext } from "./epytext/detect.js";
import { Definitions } from "./definitions.js";
import { type Line, afterBlanks, marginOf } from "./lines.js";

/** The marks of reStructuredText and epytext: roles, fields, directives, literal blocks, doctests, links and `L{name}`. */
const OTHER_MARKUP =
  /:\w+:`|^:\w[^:\n]{0,80}:(?!\S)|^\.\. \S|::$|^>>>|`_|^@(?:param|type|return|rtype|ivar)\b|\b[CLU]\{/m;
const OTHER_FORMATS = new Set(["restructuredtext", "epytext", "plaintext"]);
const DEFINITION = /^\[[^[\]]+\]:(?: *\S+(?: +["'(].*)?)?$/;

/** The format that a module's `__docformat__` names, in lower case. */
export function declaredFormat(code: string): string | undefined {
  return code.includes("__docformat__") ? /^__docformat__ *= *["'](\w+)/m.exec(code)?.[1]?.toLowerCase() : undefined;
}

/** What the parts of a docstring need to know of the whole. Few ask, so all is found on demand. */
export class Markup {
  #text: string | undefined;
  #margin: number | undefined;
  #isEpytext: boolean | undefined;
  #isMarkdown: boolean | undefined;
  #mayBeMarkdown: boolean | undefined;
  #definesLinks: boolean | undefined;
  #definitions: Definitions | undefined;

  constructor(
    private readonly lines: readonly Line[],
    private readonly format: string | undefined,
  ) {}

  get text(): string {
    return (this.#text ??= this.lines.map(({ kind, text }) => (kind === "fenced" ? "" : text)).join("\n"));
  }

  /** The line that the summary starts on. */
  get opening(): Line | undefined {
    return this.lines[afterBlanks(this.lines, 0)];
  }

  get definitions(): Definitions {
    return (this.#definitions ??= new Definitions(this.lines, this.text));
  }

  get margin(): number {
    return (this.#margin ??= marginOf(this.lines));
  }

  get isEpytext(): boolean {
    return (this.#isEpytext ??= isEpytext(this.lines, this.format));
  }

  get isMarkdown(): boolean {
    if (OTHER_FORMATS.has(this.format ?? "")) return false;
    return (this.#isMarkdown ??= this.format === "markdown" || this.lines.some(isSurelyMarkdown));
  }

  /** Whether `# a`, `> b` and `_c_` are markup, and not a sample's comment, a comparison and a name. */
  get mayBeMarkdown(): boolean {
    if (OTHER_FORMATS.has(this.format ?? "")) return false;
    return (this.#mayBeMarkdown ??= this.isMarkdown || !OTHER_MARKUP.test(this.text));
  }

  get definesLinks(): boolean {
    return (this.#definesLinks ??= this.lines.some(isLinkDefinition));
  }
}

export function isLinkDefinition({ kind, text }: Line): boolean {
  return kind === "other" && DEFINITION.test(text);
}

function isSurelyMarkdown({ kind }: Line): boolean {
  return kind === "fence" || kind === "admonition";
}

/** Marks the lines of closed fences, so that nothing in a sample is taken for a section, an entry or a block's end. */
export function withFences(lines: readonly Line[]): readonly Line[] {
  const hasTildes = lines.some((line, at) => opensWithTildes(line, lines[at - 1]));
  if (!hasTildes && !lines.some(({ kind, text }) => kind === "other" && text.startsWith("```"))) return lines;
  // Other rows of tildes underline a title.
  const rows = lines.map(({ kind, text }) => (kind === "underline" || (text === "~~~" && !hasTildes) ? "-" : text));
  const marked = lines.slice();
  let at = 0;
  let offset = 0;
  const next = (): void => void (offset += (rows[at++] as string).length + 1);
  for (const { start, end } of findMarkdownCode(rows.join("\n"))) {
    while (at < rows.length && offset < start) next();
    const opener = lines[at];
    if (!opener || offset !== start || !/^(?:`{3,}[^`]*$|~~~)/.test(opener.text)) continue;
    marked[at] = { ...opener, kind: "fence" };
    for (next(); at < rows.length && offset < end; next()) {
      const line = lines[at] as Line;
      marked[at] = { ...line, kind: "fenced", indent: Math.max(line.text ? line.indent : 0, opener.indent) };
    }
  }
  return marked;
}

function opensWithTildes({ kind, text }: Line, above: Line | undefined): boolean {
  return kind === "other" && text.startsWith("~~~") && (text === "~~~" ? !above?.text : /^~~~ ?\w[^~]*$/.test(text));
}
