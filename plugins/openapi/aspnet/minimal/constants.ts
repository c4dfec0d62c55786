/** The texts that expressions are known to have before the program runs. */
import { type Code, callOf, fieldOf } from "./code.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** `named` gives the value of a variable or a constant. */
export function constantOf(code: Code | undefined, named: (name: Code) => string | undefined): string | undefined {
  const joined = (parts: (string | undefined)[]): string | undefined =>
    parts.includes(undefined) ? undefined : parts.join("");
  switch (code?.kind) {
    case "string_literal":
      return unescaped(code.text.slice(1, -1));
    case "verbatim_string_literal":
      return code.text.slice(2, -1).replaceAll('""', '"');
    case "raw_string_literal":
      return rawText(code.text);
    case "integer_literal":
    case "real_literal":
      return code.text;
    case "parenthesized_expression":
      return constantOf(code.children[0], named);
    case "binary_expression": {
      if (fieldOf(code, "operator")?.text !== "+") return undefined;
      const sides = ["left", "right"].map((side) => constantOf(fieldOf(code, side), named));
      // Two numbers would be added, not joined.
      return sides.every((side) => /^[\d.]+$/.test(side ?? "")) ? undefined : joined(sides);
    }
    case "interpolated_string_expression":
      return joined(code.children.map((part) => interpolated(part, code.text, named)));
    case "invocation_expression": {
      const call = callOf(code);
      return call?.name === "nameof" ? call.arguments[0]?.value.text.split(".").at(-1) : undefined;
    }
    case "identifier":
    case "member_access_expression":
      if (/^[sS]tring\.Empty$/.test(code.text)) return "";
      return /^HttpMethods\.(\w+)$/.exec(code.text)?.[1] ?? named(code);
    default:
      return undefined;
  }
}

function interpolated(part: Code, whole: string, named: (name: Code) => string | undefined): string | undefined {
  if (part.kind === "interpolation") {
    const inner = part.children.filter(({ kind }) => kind !== "interpolation_brace");
    return inner.length === 1 ? constantOf(inner[0], named) : undefined;
  }
  if (part.kind.startsWith("interpolation_")) return "";
  if (/^\$+"""/.test(whole)) return whole.includes("\n") ? undefined : part.text;
  const text = part.text.replace(/([{}])\1/g, "$1");
  return whole.startsWith('$"') ? unescaped(text) : text.replaceAll('""', '"');
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function rawText(literal: string): string {
  const quotes = literal.search(/[^"]/);
  const lines = literal.slice(quotes, -quotes).split("\n");
  if (lines.length === 1) return lines.join("");
  const margin = lines.pop()?.length;
  return lines
    .slice(1)
    .map((line) => line.slice(margin))
    .join("\n");
}
