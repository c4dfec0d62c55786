/** Short, readable forms of IDs: titles and anchors. */
import { KEYWORD_TYPES, type ParsedId, lastNameOf, parseId, qualify, splitOutside } from "./ids.js";
import { operatorSpelling } from "./operators.js";

/** By the full names of their types. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  [...KEYWORD_TYPES].map(([keyword, name]) => [name, keyword]),
);

/** The names of the type parameters in scope. Those that are missing are shown as T1, T2 and so on. */
export interface TypeParameterNames {
  ofType?: readonly string[];
  ofMethod?: readonly string[];
}

const BEYOND_ASCII = /[\x80-\uffff]/;
const ASCII_NAMES = /(?<![\w.])[A-Za-z_][\w.]*/g;

/** Drops namespaces, and uses C#'s keywords for whole names only: `StringComparer` stays. */
function shortenNames(signature: string): string {
  // A pattern of Unicode's classes is slow to compile, and few runs need it.
  const names = BEYOND_ASCII.test(signature) ? /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_.]*/gu : ASCII_NAMES;
  return signature.replace(names, shortName);
}

function shortName(name: string): string {
  return KEYWORDS.get(name) ?? lastNameOf(name);
}

/** The same for types as source code writes them, where a bare `String` may be anybody's. */
export function shortenWrittenTypes(types: string): string {
  return types.includes(".") || types.includes("::") ? shortenNames(types.replace(/\b\w+::/g, "")) : types;
}

export function displaySignature(signature: string, names: TypeParameterNames = {}): string {
  const shown = shortenNames(signature.replace(/System\.Nullable\{([^{}]*)\}/g, "$1?"))
    .replace(/``(\d+)/g, (_, index: string) => names.ofMethod?.[Number(index)] ?? `T${Number(index) + 1}`)
    .replace(/`(\d+)/g, (_, index: string) => names.ofType?.[Number(index)] ?? `T${Number(index) + 1}`)
    .replaceAll("{", "<")
    .replaceAll("}", ">")
    .replace(/,(?!0:)/g, ", ")
    .replaceAll("0:", "");
  return shown.endsWith("@") ? `ref ${shown.slice(0, -1)}` : shown;
}

export function placeholders(arity: number): string[] {
  return Array.from({ length: arity }, (_, index) => `T${index + 1}`);
}

export function withTypeParameters(name: string, parameters: readonly string[]): string {
  return parameters.length > 0 ? `${name}<${parameters.join(", ")}>` : name;
}

/** A member's name as C# writes it, without its parameters. */
export function memberName({ kind, container, name, parameters }: ParsedId): string {
  if (name === "#ctor" || name === "#cctor") return parseId(`T:${container}`).name;
  if (kind === "P" && name === "Item" && parameters.length > 0) return "this[]";
  const path = splitOutside(name, "#");
  const own = path.pop() ?? name;
  const explicit = displaySignature(path.join(".").replaceAll("#", ".").replaceAll("@", ","));
  return qualify(explicit, operatorSpelling(own) ?? own);
}

/** A member's name with its type parameters and parameter types. */
export function memberTitle(id: ParsedId, names: TypeParameterNames = {}): string {
  const types = id.parameters.map((parameter) => displaySignature(parameter, names)).join(", ");
  const name = withTypeParameters(memberName(id), names.ofMethod ?? placeholders(id.arity));
  if (id.kind !== "M") return types === "" ? name : `${name.replace(/\[\]$/, "")}[${types}]`;
  return `${name}${id.result === undefined ? "" : ` ${displaySignature(id.result, names)}`}(${types})`;
}

/** What a link to an ID shows when nothing is known of it but, perhaps, the names of its type parameters. */
export function titleOfId(id: string, known: TypeParameterNames = {}): string {
  const parsed = parseId(id);
  if (parsed.kind === "N" || !"TMPFE".includes(parsed.kind)) return id.slice(2);
  if (parsed.kind === "T") {
    const own = known.ofType?.slice(known.ofType.length - parsed.arity);
    const ofType = own ?? (parsed.arity === 1 ? ["T"] : placeholders(parsed.arity));
    return KEYWORDS.get(id.slice(2)) ?? withTypeParameters(parsed.name, ofType);
  }
  const names = {
    ...(parsed.arity === 1 && !parsed.container.includes("`") && { ofMethod: ["T"] }),
    ...(parsed.container.endsWith("`1") && { ofType: ["T"] }),
    ...known,
  };
  const title = memberTitle(parsed, names);
  return parsed.name === "#ctor" || parsed.container === ""
    ? title
    : `${titleOfId(`T:${parsed.container}`, known)}.${title}`;
}

/** Xml2Doc's form, so that links made for it hold: `shop.cart.fill(list[int])`. */
export function anchorOfId(id: string): string {
  const open = id.indexOf("(");
  return open < 0 ? asAnchor(id.slice(2)) : asAnchor(id.slice(2, open)) + anchorOfTypes(id.slice(open));
}

/** The same for the parameter list of an ID, or for one signature in it. */
export function anchorOfTypes(signatures: string): string {
  return asAnchor(shortenNames(signatures));
}

const RESPELLED = /[{}$]/;

function asAnchor(text: string): string {
  if (!RESPELLED.test(text)) return text.toLowerCase();
  return text
    .replace(/<[GM]>\$([\dA-F]{6})[\dA-F]+/g, "extension-$1")
    .replaceAll("{", "[")
    .replaceAll("}", "]")
    .toLowerCase();
}
