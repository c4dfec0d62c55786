/** What a token can be told to be from its spelling alone. */

/** The part that a token plays in a declarator. C++/CLI's `contextual` keywords are ordinary names elsewhere. */
type Role =
  "annotation" | "modifier" | "contextual" | "type-word" | "primitive" | "pointer" | "bracket" | "name" | "other";

export interface Spelling {
  text: string;
  isWord: boolean;
  role: Role;
  /** From 0 to 3, how much it looks like a macro that decorates a declaration, and not like a type. */
  macroScore: number;
  /** Whether it is an annotation or may be a macro. */
  mayDecorate: boolean;
  mayDeprecate: boolean;
  isAccess: boolean;
}

export const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

export const CLASS_KEYS = setOf("class struct union enum __interface");
export const CLAUSE_WORDS = setOf("template generic");
/** These go on with the function before them, and start no declaration. */
export const ONLY_TRAILING = setOf("noexcept throw try override final sealed abstract requires");
/** All that may follow a parameter list. */
export const TRAILERS: ReadonlySet<string> = new Set([...ONLY_TRAILING, ...setOf("const volatile new where")]);
const ACCESS = setOf("public protected private internal");

const WORDS_BY_ROLE: [Role, string][] = [
  ["primitive", "void bool char short int long float double signed unsigned wchar_t auto"],
  ["primitive", "__int8 __int16 __int32 __int64 __int128 _Complex"],
  ["modifier", "static virtual inline explicit extern friend constexpr consteval constinit mutable thread_local"],
  ["modifier", "register typedef __inline __inline__ __forceinline _Noreturn _Thread_local"],
  ["contextual", "property event delegate literal initonly"],
  // These belong to a type, and do not name it.
  ["type-word", "const volatile typename struct class union enum ..."],
  ["pointer", "* & ^ % &&"],
  ["bracket", "( ) [ ] { }"],
  ["name", ":: ~ !"],
];
const ROLES = new Map(WORDS_BY_ROLE.flatMap(([role, words]) => words.split(" ").map((word) => [word, role] as const)));

/** SAL annotations, calling conventions and compilers' attributes. */
const ANNOTATION = new RegExp(
  "^(?:_(?:In|Out|Inout|Outptr|Outref|Ret|Deref|Pre|Post|Check|Must|Success|When|Use|Printf|Scanf|Field|Frees|Null|" +
    "NullNull|Reserved|COM|Acquires|Releases|Requires|Guarded|IRQL|At|Always|Analysis|Function|Result|Return|Maybe)\\w*_|" +
    "__(?:in|out|inout|deref|success|checkReturn|nullterminated|reserved|RPC)(?:_\\w+)?|" +
    "\\w*_(?:cdecl|stdcall)|_{1,2}(?:cdecl|stdcall|fastcall|thiscall|vectorcall|clrcall|declspec)|__(?:attribute|restrict|extension|asm)(?:__)?|" +
    "__(?:pragma|unaligned|ptr32|ptr64|w64)|_Pragma|alignas|_Alignas|restrict|_Nonnull|_Nullable|WINAPI|APIENTRY|STDMETHODCALLTYPE)$",
);
const CAPITALS = /^_*[A-Z][A-Z\d_]+$/;
const DECORATION =
  /API|EXPORT|IMP(?:ORT)?$|DLL|CALL|DECL|INLINE|EXTERN|CONSTEXPR|DEPRECATED|NODISCARD|NORETURN|UNUSED|(?:^|_)(?:IN|OUT|INOUT|OPTIONAL|CONST|FAR|NEAR|RESTRICT)$/;
const DEPRECATION = /deprecated|^Obsolete/i;

function macroScoreOf(word: string): number {
  if (!CAPITALS.test(word)) return word.startsWith("__") ? 1 : 0;
  if (DECORATION.test(word)) return 3;
  return word.includes("_") ? 2 : 1;
}

export function wordOf(text: string): Spelling {
  const isAnnotation = ANNOTATION.test(text);
  const macroScore = macroScoreOf(text);
  return {
    text,
    isWord: true,
    role: isAnnotation ? "annotation" : (ROLES.get(text) ?? "name"),
    macroScore,
    mayDecorate: isAnnotation || macroScore > 0,
    mayDeprecate: DEPRECATION.test(text),
    isAccess: ACCESS.has(text),
  };
}

/** Punctuation or a literal. */
export function symbolOf(text: string): Spelling {
  const role = ROLES.get(text) ?? "other";
  return { text, isWord: false, role, macroScore: 0, mayDecorate: false, mayDeprecate: false, isAccess: false };
}
