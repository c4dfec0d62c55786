/**
 * Documentation IDs. A *signature* is a type as it stands among an ID's parameters, such as `N.Box{System.Int32}[]`;
 * a *definition* is the ID of its type without the prefix, such as ``N.Box`1``.
 */

export const KEYWORD_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bool: "Boolean",
    byte: "Byte",
    sbyte: "SByte",
    char: "Char",
    decimal: "Decimal",
    double: "Double",
    float: "Single",
    int: "Int32",
    uint: "UInt32",
    long: "Int64",
    ulong: "UInt64",
    short: "Int16",
    ushort: "UInt16",
    object: "Object",
    string: "String",
    void: "Void",
  }).map(([keyword, name]) => [keyword, `System.${name}`]),
);

export interface ParsedId {
  /** `T`, `M`, `P`, `F`, `E` or `N`. */
  kind: string;
  /** The type or namespace that holds it; empty at the top. */
  container: string;
  /** Without its arity. */
  name: string;
  arity: number;
  parameters: string[];
  /** What a conversion converts to. */
  result: string | undefined;
}

const BRACKET = /[{}[\]()<>]/;
const ARITY = /``?(\d{1,3})$/;

export function hasIdPrefix(name: string): boolean {
  return name[1] === ":" && name[0] !== ":" && name[2] !== ":";
}

export function parseId(id: string): ParsedId {
  const end = endOfPath(id);
  const close = id.lastIndexOf(")");
  const hasList = end < id.length;
  const start = startOfName(id, end);
  const written = id.slice(start, end);
  const arity = written.includes("`") ? ARITY.exec(written) : null;
  return {
    kind: id.charAt(0),
    container: id.slice(2, start - 1),
    name: arity ? written.slice(0, arity.index) : written,
    arity: arity ? Number(arity[1]) : 0,
    parameters: hasList && close > end + 1 ? splitOutside(id.slice(end + 1, close), ",") : [],
    result: hasList && id[close + 1] === "~" ? id.slice(close + 2) : undefined,
  };
}

/** The `name` that `parseId` gives, for where the rest is not wanted. */
export function nameInId(id: string): string {
  const end = endOfPath(id);
  const written = id.slice(startOfName(id, end), end);
  return written.includes("`") ? written.replace(ARITY, "") : written;
}

/** Where the parameter list starts, if there is one. The interface of an explicit implementation may hold brackets too. */
function endOfPath(id: string): number {
  const open = id.indexOf("(", id.includes("}#") ? id.lastIndexOf("}#") : 0);
  return open >= 0 && id.includes(")", open) ? open : id.length;
}

function startOfName(id: string, end: number): number {
  const path = id.slice(2, end);
  return BRACKET.test(path) ? end - (splitOutside(path, ".").pop() ?? "").length : path.lastIndexOf(".") + 3;
}

/** Splits at a character that stands in no brackets. */
export function splitOutside(text: string, separator: string): string[] {
  if (!text.includes(separator)) return [text];
  if (!BRACKET.test(text)) return text.split(separator);
  const parts: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "{" || character === "[" || character === "(" || character === "<") depth++;
    else if (character === "}" || character === "]" || character === ")" || character === ">") depth--;
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(text.slice(start));
  return parts;
}

/** A named type's definition, and its type arguments from the outermost type inwards. */
export function splitSignature(signature: string): { definition: string; args: string[] } {
  if (!signature.includes("{")) return { definition: signature, args: [] };
  const args: string[] = [];
  let definition = "";
  let at = 0;
  for (let open = signature.indexOf("{"); open >= 0; open = signature.indexOf("{", at)) {
    const close = closingBrace(signature, open);
    const own = splitOutside(signature.slice(open + 1, close), ",");
    for (let index = 0; index < own.length; index++) args.push(own[index] as string);
    definition += withArity(signature.slice(at, open), own.length);
    // What follows is a nested type's name, or else a suffix such as `[]`, which is left off.
    at = signature[close + 1] === "." ? close + 1 : signature.length;
  }
  return { definition: definition + signature.slice(at), args };
}

/** The index of the brace that closes the one at `open`; the signature's length if none does. */
export function closingBrace(signature: string, open: number): number {
  let close = signature.indexOf("}", open);
  for (let inner = signature.indexOf("{", open + 1); inner >= 0 && inner < close;) {
    close = signature.indexOf("}", close + 1);
    inner = signature.indexOf("{", inner + 1);
  }
  return close < 0 ? signature.length : close;
}

export function joinSignature(definition: string, args: readonly string[]): string {
  if (args.length === 0) return definition;
  let signature = "";
  let at = 0;
  for (let tick = definition.indexOf("`"), used = 0; tick >= 0; tick = definition.indexOf("`", at)) {
    const end = endOfDigits(definition, tick + 1);
    const own = args.slice(used, (used += Number(definition.slice(tick + 1, end))));
    signature += `${definition.slice(at, tick)}{${own.join()}}`;
    at = end;
  }
  return signature + definition.slice(at);
}

/** Puts type arguments in place of the type's parameters. A method's own are left. */
export function substitute(signature: string, args: readonly string[]): string {
  if (args.length === 0) return signature;
  let result = "";
  let at = 0;
  for (let tick = signature.indexOf("`"); tick >= 0; tick = signature.indexOf("`", tick + 1)) {
    const end = endOfDigits(signature, tick + 1);
    const isOfType = end > tick + 1 && !signature.endsWith("`", tick);
    const arg = isOfType ? args[Number(signature.slice(tick + 1, end))] : undefined;
    if (arg === undefined) continue;
    result += signature.slice(at, tick) + arg;
    at = end;
  }
  return result + signature.slice(at);
}

const DIGITS = /\d*/y;

function endOfDigits(text: string, start: number): number {
  DIGITS.lastIndex = start;
  DIGITS.test(text);
  return DIGITS.lastIndex;
}

export function withArity(name: string, arity: number): string {
  return arity > 0 ? `${name}\`${arity}` : name;
}

export function qualify(container: string, name: string): string {
  return container === "" ? name : `${container}.${name}`;
}

/** What holds a type or a namespace; empty at the top. */
export function containerOf(definition: string): string {
  return definition.slice(0, Math.max(0, definition.lastIndexOf(".")));
}

/** A type's own name, with its arity. */
export function lastNameOf(definition: string): string {
  return definition.slice(definition.lastIndexOf(".") + 1);
}
