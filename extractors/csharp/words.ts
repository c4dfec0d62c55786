/** Names in any script. A pattern of Unicode's classes is slow to compile, so ASCII text gets by without one. */

const ASCII_IDENTIFIER = /^@?[A-Za-z_]\w*$/;
const BEYOND_ASCII = /[\x80-\uffff]/;

/** A pattern for a run of all but white space and ASCII's punctuation. `isIdentifier` tells if one is a name. */
export const WORD = /[^\s!-/:-@[-^`{-~]+/.source;

export function isIdentifier(word: string): boolean {
  return ASCII_IDENTIFIER.test(word) || (BEYOND_ASCII.test(word) && /^@?[\p{L}_][\p{L}\p{N}_\p{M}]*$/u.test(word));
}

export const TYPE_KEYWORDS =
  "bool byte char decimal double float int long object sbyte short string uint ulong ushort void";
/** A name can be one of these only after `@`. */
export const RESERVED_WORDS = `abstract as base break case catch checked class const continue default delegate do else enum
  event explicit extern false finally fixed for foreach goto if implicit in interface internal is lock namespace new null
  operator out override params private protected public readonly ref return sealed sizeof stackalloc static struct switch
  this throw true try typeof unchecked unsafe using virtual volatile while ${TYPE_KEYWORDS}`;
