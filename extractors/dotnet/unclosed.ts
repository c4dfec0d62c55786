/** Where to read on after a block comment or a long string that is never closed, in the languages of C's family. */

/** A line that starts a comment or a member, or that ends as code does and is no line of a starred comment. */
const RESUMES = /\n(?=[ \t]*(?:\/[/*]|(?:public|private|protected|internal)\b|[^*\s].*[;{]$|[{}]))/gm;
/** Finding out that one is never closed takes reading the rest of the file, which must not happen without end. */
const MOST_IN_A_FILE = 20;

export class Unclosed {
  #count = 0;

  constructor(private readonly text: string) {}

  /** The end of the one that starts at an offset. */
  endOf(start: number): number {
    RESUMES.lastIndex = start;
    return (++this.#count <= MOST_IN_A_FILE ? RESUMES.exec(this.text)?.index : undefined) ?? this.text.length;
  }
}
