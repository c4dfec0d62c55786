/** The names that need no import. */

const EXCEPTIONS = `BaseException BaseExceptionGroup Exception ExceptionGroup GeneratorExit KeyboardInterrupt SystemExit
StopIteration StopAsyncIteration Warning`.split(/\s+/);
const ERRORS = `Arithmetic Assertion Attribute BlockingIO BrokenPipe Buffer ChildProcess Connection ConnectionAborted
ConnectionRefused ConnectionReset EOF Environment FileExists FileNotFound FloatingPoint IO Import Indentation Index
Interrupted IsADirectory Key Lookup Memory ModuleNotFound Name NotADirectory NotImplemented OS Overflow Permission
ProcessLookup Recursion Reference Runtime Syntax System Tab Timeout Type UnboundLocal Unicode UnicodeDecode
UnicodeEncode UnicodeTranslate Value ZeroDivision`.split(/\s+/);
const WARNINGS =
  "Bytes Deprecation Encoding Future Import PendingDeprecation Resource Runtime Syntax Unicode User".split(" ");
const OTHERS =
  `None True False Ellipsis NotImplemented abs aiter all anext any ascii bin bool breakpoint bytearray bytes
callable chr classmethod compile complex delattr dict dir divmod enumerate eval exec filter float format frozenset
getattr globals hasattr hash help hex id input int isinstance issubclass iter len list locals map max memoryview min
next object oct open ord pow print property range repr reversed round set setattr slice sorted staticmethod str sum
super tuple type vars zip`.split(/\s+/);

const ALL = new Set([
  ...EXCEPTIONS,
  ...ERRORS.map((name) => `${name}Error`),
  ...WARNINGS.map((name) => `${name}Warning`),
  ...OTHERS,
]);

export function isBuiltIn(name: string): boolean {
  return ALL.has(name);
}
