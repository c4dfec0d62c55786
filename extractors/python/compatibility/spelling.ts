/** One spelling for each value and type, so that a formatter's work is no change. */
import { LIMITS } from "../../../src/plugin.js";
import { applicationOf } from "../syntax/expressions.js";
import { unquoted } from "../syntax/header.js";
import { hideLiterals } from "../syntax/literals.js";

const TOKEN = /[A-Za-z]{0,2}"x*"|\.?\d[\w.]*(?:(?<=\d[eE])[+-]\d+)?|[\w\x80-\uffff][\w.\x80-\uffff]*|\S/g;
const STRING = /^([A-Za-z]*)("""|'''|"|')(.*)\2$/s;
const INTEGER = /^(?:[1-9]\d*|0+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;
const OLD_GENERIC = /^(?:List|Dict|Set|FrozenSet|Tuple|Type)$/;

/** `meaningOf` gives what a dotted name stands for. */
export function plainValue(code: string, meaningOf: (name: string) => string): string {
  const tokens = Array.from(hideLiterals(code).mask.matchAll(TOKEN), ({ 0: { length }, index }) =>
    code.slice(index, index + length),
  );
  return tokens
    .flatMap((token, index) => {
      const next = tokens[index + 1] ?? "";
      // Before a parenthesis, a comma may be what makes a tuple.
      if (token === "," && (next === "]" || next === "}")) return [];
      if (STRING.test(token)) return plainString(token);
      if (/^\.?\d/.test(token)) return plainNumber(token);
      const isKeyword = next === "=" && tokens[index + 2] !== "=";
      return /^[A-Za-z_\x80-\uffff]/.test(token) && !isKeyword ? meaningOf(token) : token;
    })
    .join(" ");
}

function plainString(literal: string): string {
  const [, prefix = "", , content = ""] = STRING.exec(literal) ?? [];
  const text = /r/i.test(prefix)
    ? content.replaceAll("\\", "\\\\")
    : content.replace(/\\(.)/gs, (escape, char: string) => (char === '"' || char === "'" ? char : escape));
  return prefix.toLowerCase().replace(/[ru]/g, "") + JSON.stringify(text);
}

function plainNumber(literal: string): string {
  const digits = literal.replaceAll("_", "").toLowerCase();
  if (INTEGER.test(digits)) return String(BigInt(digits));
  return Number.isNaN(Number(digits)) ? digits : Number(digits).toExponential();
}

export function plainType(annotation: string, depth = 0): string {
  return [...new Set(alternativesOf(annotation, depth))].sort().join("|");
}

/** The parts between the bars that stand outside all brackets and strings. */
function unionParts(code: string): string[] {
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of hideLiterals(code).mask.matchAll(/[()[\]|]/g)) {
    if (mark !== "|") depth += "([".includes(mark) ? 1 : -1;
    else if (depth === 0) {
      parts.push(code.slice(from, index).trim());
      from = index + 1;
    }
  }
  return [...parts, code.slice(from).trim()];
}

function alternativesOf(annotation: string, depth: number): string[] {
  if (depth > LIMITS.nesting) return [annotation];
  const code = unquoted(annotation) ?? "";
  const parts = unionParts(code);
  if (parts.length > 1) return parts.flatMap((part) => alternativesOf(part, depth + 1));
  const { name, items } = applicationOf(code);
  const short = name.slice(name.lastIndexOf(".") + 1);
  if (short === "Optional") items.push("None");
  if (short === "Optional" || short === "Union") return items.flatMap((item) => alternativesOf(item, depth + 1));
  if (short === "Annotated") return alternativesOf(items[0] ?? "", depth + 1);
  const head = OLD_GENERIC.test(short) ? short.toLowerCase() : short;
  return [items.length === 0 ? head : `${head}[${items.map((item) => plainType(item, depth + 1)).join()}]`];
}
