/** Python's rules for names. Unicode classes take long to compile, so they are tried only on text beyond ASCII. */

/** The source of a pattern for a character that may be part of a name. It is near enough to tell where a keyword ends. */
export const NAME_PART = String.raw`[\w\xaa-\uffff]`;

const BEYOND_ASCII = /[\x80-\uffff]/;
const WORD = /^[\w\x80-\uffff]*/;
const ASCII_NAME = /^[A-Za-z_]\w*$/;
const ASCII_PATHS = /[A-Za-z_][\w.]*/g;
const FLAW_IN_PATH = /[^\w.]|(?:^|\.)(?![A-Za-z_])/;

/** The identifier that a text starts with, if any. */
export function leadingName(text: string): string | undefined {
  const word = WORD.exec(text)?.[0] ?? "";
  return ASCII_NAME.test(word) ? word : /^[\p{ID_Start}_]\p{ID_Continue}*/u.exec(word)?.[0];
}

export function isIdentifier(name: string): boolean {
  return ASCII_NAME.test(name) || (BEYOND_ASCII.test(name) && leadingName(name) === name);
}

export function isDottedName(name: string): boolean {
  return !FLAW_IN_PATH.test(name) || (BEYOND_ASCII.test(name) && name.split(".").every(isIdentifier));
}

/** The words of a text, with the dots in and after them. */
export function pathsIn(text: string): string[] {
  return text.match(BEYOND_ASCII.test(text) ? /[\p{L}_][\p{L}\p{N}_.]*/gu : ASCII_PATHS) ?? [];
}

export function startsWithLetter(text: string): boolean {
  return BEYOND_ASCII.test(text) ? /^\p{L}/u.test(text) : /^[A-Za-z]/.test(text);
}

export function startsWithCapital(text: string): boolean {
  const first = text.charAt(0);
  return first !== first.toLowerCase();
}

export function isSpecial(name: string): boolean {
  return name.length > 4 && name.startsWith("__") && name.endsWith("__");
}

export function dotted(head: string | undefined, tail: string): string {
  return head && tail ? `${head}.${tail}` : head || tail;
}
