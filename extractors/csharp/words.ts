/** Names in any script. A pattern of Unicode's classes is slow to compile, so ASCII text gets by without one. */

const ASCII_IDENTIFIER = /^@?[A-Za-z_]\w*$/;
const BEYOND_ASCII = /[\x80-\uffff]/;

/** A pattern for a run of all but white space and ASCII's punctuation. `isIdentifier` tells if one is a name. */
export const WORD = /[^\s!-/:-@[-^`{-~]+/.source;

export function isIdentifier(word: string): boolean {
  return ASCII_IDENTIFIER.test(word) || (BEYOND_ASCII.test(word) && /^@?[\p{L}_][\p{L}\p{N}_\p{M}]*$/u.test(word));
}
