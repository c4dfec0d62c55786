/** Searches that make no match array. They are far quicker than a loop over characters. */

/** The offset of the next character that a global pattern matches, or the text's length. */
export function nextOf(stops: RegExp, text: string, from: number): number {
  stops.lastIndex = from;
  return stops.test(text) ? stops.lastIndex - 1 : text.length;
}

/** Whether a sticky pattern matches at an offset. */
export function standsAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
