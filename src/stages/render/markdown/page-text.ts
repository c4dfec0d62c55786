/** The most bytes that one UTF-16 unit takes in UTF-8. */
const BYTES_PER_UNIT = 3;
/** Memory costs nothing until it is written to, whereas copying a page that outgrows its room does. */
const ROOM = 16 * 1024 * 1024;

/** Encodes pages part by part, one after the other, so that a page of many megabytes is never one string. */
export class PageText {
  #buffer = Buffer.allocUnsafe(ROOM);
  #pageStart = 0;
  #end = 0;
  #separator = "";

  /** The bytes of a page. `writeContent` fills each gap between the pieces of its frame, by calling `add`. */
  page(frame: readonly string[], writeContent: () => void): Buffer {
    this.#pageStart = this.#end;
    frame.forEach((piece, index) => {
      this.#separator = "";
      if (index > 0) writeContent();
      this.#write(piece);
    });
    return this.#buffer.subarray(this.#pageStart, this.#end);
  }

  /** Adds a part of the content, after a blank line. */
  add(part: string): void {
    if (part === "") return;
    this.#write(this.#separator);
    this.#write(part);
    this.#separator = "\n\n";
  }

  #write(text: string): void {
    const most = text.length * BYTES_PER_UNIT;
    if (this.#end + most > this.#buffer.length) {
      const page = this.#buffer.subarray(this.#pageStart, this.#end);
      this.#buffer = Buffer.allocUnsafe(ROOM + 2 * page.length + most);
      this.#buffer.set(page);
      this.#pageStart = 0;
      this.#end = page.length;
    }
    this.#end += this.#buffer.write(text, this.#end);
  }
}
