/** From a literal to its exact value, and back. */
import { binary } from "./operators.js";
import { type Constant, type IntegerType, type Real, integer, isInteger, real } from "./values.js";

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(u?l?|lu)$/;
const REAL = /^((?:\d+|\d*\.\d+)(?:e[+-]?\d+)?)([fdm]?)$/;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,4}|.)/g;
const ESCAPED = new Map(
  Object.entries({ 0: "\0", a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);
const LETTERS = new Map([...ESCAPED].map(([letter, character]) => [character, letter]));

export function numberOf(literal: string): Constant | undefined {
  const plain = literal.toLowerCase().replaceAll("_", "");
  const [, digits, suffix = ""] = INTEGER.exec(plain) ?? [];
  if (digits !== undefined) {
    const value = BigInt(digits);
    const fits = (type: IntegerType): boolean =>
      (!suffix.includes("u") || type.startsWith("u")) &&
      (!suffix.includes("l") || type.endsWith("long")) &&
      integer(type, value).value === value;
    const type = (["int", "uint", "long", "ulong"] as const).find(fits);
    return type && { type, value };
  }
  const [, number, kind] = REAL.exec(plain) ?? [];
  if (number === undefined) return undefined;
  return kind === "m" ? { type: "opaque", value: literal } : real(kind === "f" ? "float" : "double", Number(number));
}

export function characterOf(literal: string): Constant | undefined {
  const character = unescaped(literal.slice(1, -1));
  return character.length === 1 ? integer("char", BigInt(character.charCodeAt(0))) : undefined;
}

/** `evaluate` is for the code in an interpolation. */
export function stringOf(literal: string, evaluate: (code: string) => Constant | undefined): Constant | undefined {
  const start = literal.indexOf('"');
  const isVerbatim = literal.lastIndexOf("@", start) >= 0;
  const dollars = start - Number(isVerbatim);
  const quotes = (!isVerbatim && /^"{3,}/.exec(literal.slice(start))?.[0].length) || 1;
  const content = literal.slice(start + quotes, -quotes);
  const isRaw = quotes > 1;
  const read = (text: string): string => (isRaw ? text : isVerbatim ? text.replaceAll('""', '"') : unescaped(text));
  const text = isRaw ? withoutMargin(content) : content;
  if (dollars === 0) return { type: "string", value: read(text) };

  const holes = isRaw ? new RegExp(`(\\{{${dollars}}[^{}]*\\}{${dollars}})`) : /(\{\{|\}\}|\{[^{}]*\})/;
  let whole: Constant | undefined = { type: "string", value: "" };
  for (const [index, piece] of text.split(holes).entries()) {
    let part: Constant | undefined;
    if (index % 2 === 0) part = { type: "string", value: read(piece) };
    else if (piece === "{{" || piece === "}}") part = { type: "string", value: piece.charAt(0) };
    else part = evaluate(piece.slice(dollars, -dollars));
    whole = whole && part && binary("+", whole, part);
  }
  return whole;
}

/** A raw literal of several lines loses its first and last, and from the others the indentation of the last. */
function withoutMargin(content: string): string {
  const lines = content.split(/\r?\n/);
  if (lines.length === 1) return content;
  const margin = lines.pop()?.length;
  return lines
    .slice(1)
    .map((line) => line.slice(margin))
    .join("\n");
}

function unescaped(content: string): string {
  return content.replace(ESCAPE, (escape) =>
    escape.length > 2
      ? String.fromCodePoint(parseInt(escape.slice(2), 16))
      : (ESCAPED.get(escape.charAt(1)) ?? escape.charAt(1)),
  );
}

/** A constant as C# code. */
export function spell(constant: Constant): string {
  if (constant.type === "string") return quoted(constant.value, '"');
  if (constant.type === "char") return quoted(String.fromCharCode(Number(constant.value)), "'");
  if (!isInteger(constant) && (constant.type === "float" || constant.type === "double")) return spellReal(constant);
  return String(constant.value);
}

function quoted(text: string, quote: string): string {
  const content = text.replace(/[^ -~]|["'\\]/gu, (character) => {
    if (character === quote || character === "\\") return `\\${character}`;
    if (character < "\x7f" ? character >= " " : !/[\p{C}\p{Z}]/u.test(character)) return character;
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return `\\${LETTERS.get(character) ?? (code.length > 4 ? `U${code.padStart(8, "0")}` : `u${code.padStart(4, "0")}`)}`;
  });
  return quote + content + quote;
}

function spellReal({ type, value }: Real): string {
  if (Number.isNaN(value)) return `${type}.NaN`;
  if (!Number.isFinite(value)) return `${type}.${value > 0 ? "Positive" : "Negative"}Infinity`;
  if (type === "double") return String(value);
  // The fewest digits that read back as the same float.
  let digits = 1;
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return `${Number(value.toPrecision(digits))}f`;
}
