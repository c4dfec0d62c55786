/** The most bytes that one UTF-16 unit takes in UTF-8. */
const BYTES_PER_UNIT = 3;
const GROWTH = 4;

/** The parts of a page with blank lines between, encoded as they come: a page of many megabytes is never one string. */
export class PageText {
  #buffer = Buffer.allocUnsafe(0);
  #length = 0;

  add(part: string): void {
    if (part === "") return;
    const needed = this.#length + 2 + part.length * BYTES_PER_UNIT;
    if (needed > this.#buffer.length) {
      const { bytes } = this;
      this.#buffer = Buffer.allocUnsafe(Math.max(needed, this.#buffer.length * GROWTH));
      this.#buffer.set(bytes);
    }
    if (this.#length > 0) this.#buffer[this.#length++] = this.#buffer[this.#length++] = 0x0a;
    this.#length += this.#buffer.write(part, this.#length);
  }

  get bytes(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }
}
