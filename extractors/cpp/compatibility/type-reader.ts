/** Reads a written type into one form for all its spellings. */
import { LIMITS } from "../../../src/plugin.js";
import { integerOf } from "../syntax/arithmetic.js";
import { setOf, wordOf } from "../syntax/words.js";

/** The innermost type and then what wraps it: `const char* const` is `char`, `const`, `*`, `const`. */
export type Parts = readonly string[];

/** What a name stands for. `args` is its last list of template arguments, and `isTagged` tells of a `struct` before it. */
export type Binder = (name: string, args: string, isTagged: boolean) => Parts;

const TOKEN = /\.\.\.|::|&&|[\p{L}\p{N}_]+|\S/gu;
const NAME = /^[\p{L}_]/u;
const TAGS = setOf("struct class union enum");
const IGNORED = setOf("typename template register");
const POINTERS = setOf("* & && ^ % ...");
const OPENERS = setOf("( [ { <");
const CLOSERS = setOf(") ] } >");
const SIZED = setOf("short long signed unsigned");

export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
export const isQualifier = (part: string | undefined): boolean => part === "const" || part === "volatile";

/** The items of the list that opens at an index, and the index after it. */
export function listAt(tokens: readonly string[], open: number): { items: string[][]; end: number } {
  const items: string[][] = [[]];
  let at = open + 1;
  for (let depth = 0; at < tokens.length; at++) {
    const token = tokens[at] as string;
    if (OPENERS.has(token)) depth++;
    else if (CLOSERS.has(token) && depth-- === 0) break;
    if (token === "," && depth === 0) items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items: items.filter((item) => item.length > 0), end: at + 1 };
}

/** One text for all spellings of a value: its number if that can be worked out. */
export function valueOf(written: string): string {
  return integerOf(written, new Map())?.toString() ?? written.replace(/("(?:\\.|[^"\\])*")|\s+/g, "$1");
}

export function unqualified(parts: Parts): Parts {
  return parts.slice(0, parts.findLastIndex((part) => !isQualifier(part)) + 1);
}

/** As a parameter has it: without an outer `const`, and with a pointer for an array or a function. */
export function decayed(parts: Parts): Parts {
  const plain = unqualified(parts);
  const outer = plain.length > 1 ? (plain.at(-1) as string) : "";
  if (outer.startsWith("[")) return [...plain.slice(0, -1), "*"];
  return outer.startsWith("(") ? [...plain, "*"] : plain;
}

export function readType(tokens: readonly string[], bind: Binder, depth = 0): Parts {
  return depth > LIMITS.nesting ? [tokens.join(" ")] : new TypeReader(tokens, bind, depth).read();
}

class TypeReader {
  #at = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly bind: Binder,
    private readonly depth: number,
  ) {}

  get #token(): string {
    return this.tokens[this.#at] ?? "";
  }

  read(): Parts {
    const parts: string[] = [];
    for (const part of [...this.#specifiers(), ...this.#declarator(this.depth)]) {
      // A typedef may bring a qualifier that is written again, and their order means nothing.
      if (isQualifier(part) && parts.slice(unqualified(parts).length).includes(part)) continue;
      if (part === "const" && parts.at(-1) === "volatile") parts.splice(-1, 0, part);
      else parts.push(part);
    }
    return parts;
  }

  #specifiers(): Parts {
    const qualifiers: string[] = [];
    const primitives: string[] = [];
    let named: Parts | undefined;
    let isTagged = false;
    while (NAME.test(this.#token) || this.#token === "::") {
      const token = this.#token;
      const { role } = wordOf(token);
      if (isQualifier(token)) qualifiers.push(token);
      else if (TAGS.has(token)) isTagged = true;
      else if (role === "primitive") primitives.push(token);
      else if (role !== "annotation" && !IGNORED.has(token)) {
        if (named || primitives.length > 0) break;
        named = this.#name(isTagged);
        continue;
      }
      this.#at++;
    }
    return [...(primitives.length > 0 ? [primitiveOf(primitives)] : (named ?? [])), ...qualifiers];
  }

  #name(isTagged: boolean): Parts {
    let [name, args] = ["", ""];
    do {
      if (this.#token === "::") name += args + this.tokens[this.#at++];
      if (this.#token === "template") this.#at++;
      name += this.tokens[this.#at++] ?? "";
      const hasArguments = this.#token === "<" || (name === "decltype" && this.#token === "(");
      args = hasArguments
        ? `<${this.#list()
            .map((item) => this.#argument(item))
            .join()}>`
        : "";
    } while (this.#token === "::");
    return this.bind(name, args, isTagged);
  }

  #argument(item: readonly string[]): string {
    const isExpression = !NAME.test(item[0] ?? "") || item.some((token) => /^[-+/|!=?.]$|^(?:true|false)$/.test(token));
    return isExpression && item[0] !== "::"
      ? valueOf(item.join(""))
      : readType(item, this.bind, this.depth + 1).join(" ");
  }

  /** Names are passed over, whether of a parameter or of a calling convention. */
  #declarator(depth: number): string[] {
    const pointers: string[] = [];
    for (; POINTERS.has(this.#token) || NAME.test(this.#token) || this.#token === "::"; this.#at++) {
      if (this.#token === "::") pointers.push(`${this.tokens[this.#at - 1]}::`);
      else if (POINTERS.has(this.#token) || isQualifier(this.#token)) pointers.push(this.#token);
    }
    let inner: string[] = [];
    if (depth < LIMITS.nesting && this.#opensDeclarator()) {
      this.#at++;
      inner = this.#declarator(depth + 1);
      this.#at++;
    }
    const suffixes: string[] = [];
    while (this.#token === "(" || this.#token === "[") suffixes.push(this.#suffix());
    return [...pointers, ...suffixes.reverse(), ...inner];
  }

  #opensDeclarator(): boolean {
    if (this.#token !== "(") return false;
    const after = this.tokens[listAt(this.tokens, this.#at).end];
    return after === "(" || after === "[" || /^[*&^]/.test(this.tokens[this.#at + 1] ?? "");
  }

  #suffix(): string {
    if (this.#token === "[") return `[${valueOf(this.#list().flat().join(""))}]`;
    const types = this.#list().map((item) => decayed(readType(item, this.bind, this.depth + 1)).join(" "));
    let qualifiers = "";
    while (isQualifier(this.tokens[this.#at])) qualifiers += this.tokens[this.#at++];
    return `(${types.filter((type) => type !== "void").join()})${qualifiers}`;
  }

  #list(): string[][] {
    const { items, end } = listAt(this.tokens, this.#at);
    this.#at = end;
    return items;
  }
}

function primitiveOf(words: readonly string[]): string {
  if (!words.some((word) => SIZED.has(word))) return words.join(" ");
  const kept = words.filter((word) => word !== "int" && (word !== "signed" || words.includes("char")));
  return kept.sort().join(" ") || "int";
}
