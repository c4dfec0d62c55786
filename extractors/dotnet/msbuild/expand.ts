/** Expands `$(Property)` and property functions. */
import { type Folders, STATIC_FUNCTIONS, STRING_METHODS, type Value } from "./functions.js";

/** Properties that double each other can otherwise fill the memory. */
const MAX_LENGTH = 1_000_000;

export interface Expander extends Folders {
  /** The folder at which a relative path in `Exists` starts. */
  base: string;
  property(name: string): string;
  /** Notes something that cannot be evaluated, and counts as empty. */
  fault(message: string): void;
}

export function expand(text: string, expander: Expander): string {
  let result = "";
  let at = 0;
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", at)) {
    const end = closingBracket(text, start + 1);
    if (end < 0) break;
    result += text.slice(at, start);
    try {
      const value = show(evaluate(text.slice(start + 2, end).trim(), expander));
      if (result.length + value.length > MAX_LENGTH) throw new Error("its value is too long");
      result += value;
    } catch (error) {
      expander.fault(`cannot evaluate ${text.slice(start, end + 1)}: ${(error as Error).message}`);
    }
    at = end + 1;
  }
  return result + text.slice(at);
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingBracket(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "(") depth++;
    else if (character === ")" && --depth === 0) return at;
    else if ("'\"`".includes(character)) at = closingQuote(text, at);
    if (at < 0) break;
  }
  return -1;
}

/** The index of the quote that closes the one at `open`, or -1. Expressions inside may have quotes of their own. */
export function closingQuote(text: string, open: number): number {
  for (let at = open + 1; at > 0 && at < text.length; at++) {
    if (text[at] === text[open]) return at;
    if (text.startsWith("$(", at)) at = closingBracket(text, at + 1);
  }
  return -1;
}

function show(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return Array.isArray(value) ? value.join(";") : String(value);
}

function evaluate(expression: string, expander: Expander): Value {
  let rest = expression;
  const take = (pattern: RegExp): string[] | undefined => {
    const match = pattern.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0).trimStart();
    return match?.slice(1);
  };
  const takeArguments = (): string[] => {
    const end = rest.startsWith("(") ? closingBracket(rest, 0) : -1;
    const args = end < 0 ? [] : splitArguments(rest.slice(1, end)).map((arg) => expand(arg, expander));
    rest = rest.slice(end + 1).trimStart();
    return args;
  };

  let value: Value;
  const call = take(/^\[([\w.]+)\]\s*::\s*(\w+)/)?.join("::");
  if (call === undefined) {
    value = expander.property(take(/^([\w-]+)/)?.[0] ?? "");
  } else {
    const run = STATIC_FUNCTIONS.get(call.toLowerCase());
    if (!run) throw new Error(`${call} is not supported`);
    value = run(takeArguments(), expander);
  }
  while (rest !== "") {
    const [name, index] = take(/^(?:\.\s*(\w+)|\[(\d+)\])/) ?? [];
    const method = STRING_METHODS.get(name?.toLowerCase() ?? "");
    if (index !== undefined) value = (Array.isArray(value) ? value : show(value))[Number(index)] ?? "";
    else if (method) value = method(show(value), takeArguments());
    else throw new Error(`${name ?? rest} is not supported`);
  }
  return value;
}

/** The arguments without their quotes. */
function splitArguments(list: string): string[] {
  const args: string[] = [];
  let start = 0;
  for (let at = 0; at <= list.length && list.trim() !== ""; at++) {
    const character = list[at] ?? ",";
    if (character === "(") at = Math.max(at, closingBracket(list, at));
    else if ("'\"`".includes(character)) at = Math.max(at, closingQuote(list, at));
    else if (character === ",") {
      args.push(
        list
          .slice(start, at)
          .trim()
          .replace(/^(['"`])(.*)\1$/s, "$2"),
      );
      start = at + 1;
    }
  }
  return args;
}
