/** Parses types as signatures and crefs write them. */
import { LIMITS } from "../../../src/plugin.js";
import { WORD, isIdentifier } from "../words.js";

export interface NamePart {
  name: string;
  args: readonly TypeSyntax[];
}

export interface NameSyntax {
  form: "name";
  /** What stands before `::`. */
  alias: string | undefined;
  parts: NamePart[];
  /** Whether it is a keyword such as `int`, and not an identifier such as `@int`. */
  mayBeKeyword: boolean;
}

export type TypeSyntax =
  | NameSyntax
  | { form: "array"; element: TypeSyntax; rank: number }
  | { form: "nullable" | "pointer"; element: TypeSyntax }
  | { form: "tuple"; elements: TypeSyntax[]; names: (string | undefined)[] }
  | { form: "function pointer" };

export class MalformedName extends Error {}

const TOKENS = new RegExp(String.raw`@?${WORD}|::|\S`, "g");
const NO_TYPES: readonly TypeSyntax[] = [];
const PREFIXES = new Set(["ref", "readonly", "scoped"]);

export class TypeParser {
  /** The next token; empty at the end. */
  token: string;
  readonly #tokens: string[];
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.#tokens = text.match(TOKENS) ?? [];
    this.token = this.#tokens[0] ?? "";
  }

  get isDone(): boolean {
    return this.token === "";
  }

  /** The token after the next. */
  get following(): string {
    return this.#at + 1 < this.#tokens.length ? (this.#tokens[this.#at + 1] as string) : "";
  }

  next(): string {
    const { token } = this;
    this.token = this.following;
    this.#at++;
    return token;
  }

  take(token: string): boolean {
    return this.token === token && this.next() !== "";
  }

  expect(token: string): void {
    if (!this.take(token)) throw new MalformedName();
  }

  /** Items up to a closing bracket, with commas between. */
  list<T>(close: string, item: (parser: TypeParser) => T): T[] {
    if (this.take(close)) return [];
    const items = [item(this)];
    while (this.take(",")) items.push(item(this));
    this.expect(close);
    return items;
  }

  type(): TypeSyntax {
    const depth = this.#depth;
    this.#deepen();
    while (PREFIXES.has(this.token) && (this.following === "(" || isIdentifier(this.following))) this.next();
    let type = this.#core();
    for (let token; (token = this.token) === "?" || token === "*" || token === "["; this.#deepen())
      type = token === "[" ? this.#array(type) : { form: this.next() === "?" ? "nullable" : "pointer", element: type };
    this.#depth = depth;
    return type;
  }

  /** A dotted name. It ends before a dot that one of the `stops` follows. */
  name(stops?: ReadonlySet<string>): NameSyntax {
    const mayBeKeyword = this.token[0] !== "@";
    const alias = this.following === "::" ? this.#identifier() : undefined;
    this.take("::");
    const parts = [this.part()];
    while (this.token === "." && !stops?.has(this.following) && this.next()) parts.push(this.part());
    return { form: "name", alias, parts, mayBeKeyword };
  }

  part(): NamePart {
    return { name: this.#identifier(), args: this.take("<") ? this.list(">", typeAt) : NO_TYPES };
  }

  #deepen(): void {
    if (++this.#depth > LIMITS.nesting) throw new MalformedName();
  }

  #identifier(): string {
    if (!isIdentifier(this.token)) throw new MalformedName();
    return this.token[0] === "@" ? this.next().slice(1) : this.next();
  }

  #core(): TypeSyntax {
    if (this.take("(")) return this.#tuple();
    if (!this.take("delegate")) return this.name();
    while (!this.isDone && this.token !== "<") this.next();
    this.expect("<");
    this.list(">", (parser) => (parser.take("in") || parser.take("out"), parser.type()));
    return { form: "function pointer" };
  }

  #tuple(): TypeSyntax {
    const names: (string | undefined)[] = [];
    const elements = this.list(")", () => {
      const type = this.type();
      names.push(this.token === "," || this.token === ")" ? undefined : this.#identifier());
      return type;
    });
    return { form: "tuple", elements, names };
  }

  /** In `int[,][]` the first brackets are the outermost array. */
  #array(element: TypeSyntax): TypeSyntax {
    this.#deepen();
    this.expect("[");
    let rank = 1;
    while (this.take(",")) rank++;
    this.expect("]");
    return { form: "array", rank, element: this.token === "[" ? this.#array(element) : element };
  }
}

/** Runs `read` on the whole of a text. Undefined if the text is malformed or longer than what was read. */
export function parseWhole<T>(text: string, read: (parser: TypeParser) => T): T | undefined {
  const parser = new TypeParser(text);
  try {
    const result = read(parser);
    return parser.isDone ? result : undefined;
  } catch (error) {
    if (error instanceof MalformedName) return undefined;
    throw error;
  }
}

export function parseType(text: string): TypeSyntax | undefined {
  return parseWhole(text, typeAt);
}

function typeAt(parser: TypeParser): TypeSyntax {
  return parser.type();
}

/** The type arguments of all a name's parts. */
export function argumentsIn({ parts }: NameSyntax): readonly TypeSyntax[] {
  if (parts.length === 1) return (parts[0] as NamePart).args;
  return parts.some(({ args }) => args.length > 0) ? parts.flatMap(({ args }) => args) : NO_TYPES;
}
