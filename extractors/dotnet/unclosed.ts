/** Block comments and long strings that their author did not close, in the languages of C's family. */

/** A line that starts a comment or a declaration, or that ends as code does and is no line of a starred comment. */
const RESUMES =
  /\n(?=[ \t]*(?:\/[/*]|(?:public|private|protected|internal|namespace|class|struct|template)\b|[^*\s].*[;{]$|[{}]))/gm;
/** Finding out that one is not closed can take reading the rest of the file, which must not happen without end. */
const MOST_IN_A_FILE = 20;
const DOC_OPENER = /^[ \t]*\/(?:\/\/(?!\/)|\*[*!][^*/])/m;
const INNER_OPENER = /\s\/\*[\s*!]{0,80}[^\s*!]/;

/** Whether the closer at `close` seems to be another comment's, or part of a glob, with a doc comment at stake. */
export function borrowsCloser(text: string, start: number, close: number): boolean {
  const comment = text.slice(start, close);
  const lineEnd = comment.indexOf("\n");
  if (lineEnd < 0) return false;
  return (text[close + 2] === "*" || INNER_OPENER.test(comment.slice(lineEnd))) && DOC_OPENER.test(comment);
}

export class Unclosed {
  /** Whether a comment was taken to end at a closer that does not seem to be its own. */
  isInDoubt = false;
  #count = 0;

  /** In sound code a comment ends where the compiler says. `mends` tells that the file is known to be broken. */
  constructor(
    private readonly text: string,
    private readonly complain: (message: string, offset: number) => void,
    private readonly mends: boolean,
  ) {}

  /** The offset after the block comment that starts at another. */
  endOfComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) return this.#resume("comment", start);
    if (!borrowsCloser(this.text, start, close)) return close + 2;
    if (this.mends) return Math.min(this.#resume("comment", start), close + 2);
    this.isInDoubt = true;
    this.complain("this comment seems to lack its `*/`, and takes in the code up to a later one", start);
    return close + 2;
  }

  /** Where to read on after a string that has no end. */
  endOfString(start: number): number {
    return this.#resume("string", start);
  }

  #resume(what: string, start: number): number {
    this.complain(`this ${what} is never closed`, start);
    RESUMES.lastIndex = start;
    return (++this.#count <= MOST_IN_A_FILE ? RESUMES.exec(this.text)?.index : undefined) ?? this.text.length;
  }
}
