/** Names and types as C++ writes them, and the forms in which two spellings can be compared. */
import type { Element } from "../../../src/plugin.js";
import { splitOutside } from "../../dotnet/ids.js";
import { remembered } from "../remembered.js";

const ASCII_NAME = /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*/g;
const NOT_ASCII = /[^ -~]/;

/** What finds the qualified names in a text. The pattern for all of Unicode is slow to compile and to run. */
export function qualifiedNamePattern(text: string): RegExp {
  return NOT_ASCII.test(text) ? /[\p{L}_][\p{L}\p{N}_]*(?:::[\p{L}_][\p{L}\p{N}_]*)*/gu : ASCII_NAME;
}

/** Most names are like these, and need none of the work that the others do. */
const SIMPLE_NAME = /^\w+$/;
const SIMPLE_PATH = /^\w+(?:::\w+){0,9}$/;

/** Without white space; a hyphen parts two words. */
export function compact(text: string): string {
  if (!/\s/.test(text)) return text;
  return text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=\w) (?=\w)/g, "-")
    .replaceAll(" ", "");
}

/** The parts of `a::B<T>::c` or `a.B.c`, with their template arguments. */
export function partsOf(name: string): string[] {
  if (SIMPLE_PATH.test(name) && !name.includes("operator")) return name.split("::");
  const operator = name.search(/\boperator\b/);
  const path = splitOutside((operator < 0 ? name : name.slice(0, operator)).replaceAll("::", "."), ".");
  return [...path, operator < 0 ? "" : name.slice(operator)].map((part) => part.trim()).filter(Boolean);
}

/** One part of a name, as it is looked up. */
export function plainName(part: string): string {
  if (SIMPLE_NAME.test(part)) return part;
  return compact(/^operator\b/.test(part) ? part.replaceAll(/\w+::/g, "") : part.replace(/<.*/s, ""));
}

/** The parts of a name, as they are looked up. */
export const namesIn = remembered((name): readonly string[] => partsOf(name).map(plainName));

export function lastNameIn(name: string): string {
  return SIMPLE_NAME.test(name) ? name : (namesIn(name).at(-1) ?? "");
}

export function templateArguments(part: string): string[] {
  const open = part.indexOf("<");
  return open < 0 ? [] : splitOutside(part.slice(open + 1, part.lastIndexOf(">")), ",");
}

const itemsOf = remembered((list): readonly string[] => splitOutside(list, ",").map((each) => each.trim()));

export function basesOf({ attributes: { base, kind } }: Element): readonly string[] {
  return base === undefined || kind === "enum" ? [] : itemsOf(base);
}

const overloadingQualifiers = remembered(
  (written) =>
    written
      .replace(/\(.*/s, "")
      .match(/\bconst\b|\bvolatile\b|&+/g)
      ?.join("") ?? "",
);

/** The `const`, `&` and `&&` that tell overloads apart. */
export function qualifiersOf({ attributes: { qualifiers } }: Element): string {
  return qualifiers === undefined ? "" : overloadingQualifiers(qualifiers);
}

/** A parameter's type less what does not tell overloads apart: an outer `const`, `struct`, an array's decay. */
export const canonicalType = remembered((type) => {
  if (/^\w+[*&^%]?$/.test(type) && !type.startsWith("const")) return type;
  const plain = type
    .replace(/\s+/g, " ")
    .replace(/\b(struct|class|enum|union|typename|register) /g, "")
    .replace(/\b(unsigned|long|short) int\b/g, "$1")
    .replace(/(?<![\w>])::/g, "")
    .replace(/\(( ?[*&]) ?\w+ ?\)/, "($1)")
    .replace(/ ?\[\w*\]$/, "*")
    .replace(/ ?\bconst ?$/, "")
    .replace(/^([^*&^%]+) const ?(?=[*&^%])/, "const $1")
    .trim();
  return compact(/[*&^%)]$/.test(plain) ? plain : plain.replace(/^const /, ""));
});

function loosened(type: string, typeParameters: readonly string[]): string {
  return canonicalType(type).replace(qualifiedNamePattern(type), (name) => {
    const position = typeParameters.indexOf(name);
    return position < 0 ? name.slice(name.lastIndexOf(":") + 1) : `$${position}`;
  });
}

const withoutNamespaces = remembered((type) => loosened(type, []));

/** A canonical type without namespaces, and with template parameters by position. */
export function looseType(type: string, typeParameters?: readonly string[]): string {
  return typeParameters?.length ? loosened(type, typeParameters) : withoutNamespaces(type);
}

const qualifiedNamesIn = remembered(
  (type): readonly string[] => canonicalType(type).match(qualifiedNamePattern(type)) ?? [],
);

/** Whether loosely equal parameters differ only in how far their names are qualified: `a::X` is `X`, but not `b::X`. */
export function qualifiedAlike(one: readonly string[], other: readonly string[]): boolean {
  if (one.every((type, index) => type === other[index])) return true;
  const others = other.flatMap((type) => qualifiedNamesIn(type));
  return one
    .flatMap((type) => qualifiedNamesIn(type))
    .every((name, index) => {
      const counterpart = others[index] ?? "";
      if (!name.includes("::") || !counterpart.includes("::")) return true;
      return `::${name}`.endsWith(`::${counterpart}`) || counterpart.endsWith(`::${name}`);
    });
}
