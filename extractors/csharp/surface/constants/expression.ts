/** Reads a constant expression and works out its value on the way. */
import { LIMITS } from "../../../../src/plugin.js";
import { KEYWORD_TYPES } from "../../../dotnet/ids.js";
import { endOfLiteral } from "../../syntax/literals.js";
import { withoutAt } from "../../syntax/spelling.js";
import { WORD, isIdentifier } from "../../words.js";
import { characterOf, numberOf, stringOf } from "./literals.js";
import { binary, unary } from "./operators.js";
import { type Constant, NULL, bitsOf, integer, isIntegerType } from "./values.js";

/** What the names in an expression mean where it stands. */
export interface Names {
  /** `holder` is the type as written, or empty before a simple name. */
  constant(holder: string, name: string): Constant | undefined;
  cast(constant: Constant, type: string): Constant | undefined;
  defaultOf(type: string): Constant | undefined;
}

const TOKEN = new RegExp(
  String.raw`[$@]*"|'|0[xX]\w+|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]\d)?\w*|@?${WORD}|>>>|<<|>>|[<>=!]=|&&|\|\||::|\S`,
  "g",
);
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >> >>>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(" ").map((operator) => [operator, rank])));
const OPERAND_START = /^[^-+*/%&|^<>=?:),]/;
const OTHER_SIZES = new Map(Object.entries({ bool: 1, float: 4, double: 8, decimal: 16 }));

class Unreadable extends Error {}

/** Undefined if it cannot be worked out. All the names of a well-formed expression are asked for even so. */
export function evaluate(code: string, names: Names, depth = 0): Constant | undefined {
  try {
    return new Evaluation(tokensOf(code), names, depth).whole();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Whether the code is one literal or one name, perhaps with a sign. */
export function isSimple(code: string): boolean {
  const tokens = tokensOf(code);
  if (tokens[0] === "-") tokens.shift();
  if (tokens.length === 1) return !/^@?\$/.test(code);
  return tokens.every((token) => token === "." || token === "::" || isIdentifier(token));
}

function tokensOf(code: string): string[] {
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(code));) {
    if (/["']$/.test(match[0])) TOKEN.lastIndex = endOfLiteral(code, TOKEN.lastIndex - 1) ?? code.length;
    tokens.push(code.slice(match.index, TOKEN.lastIndex));
  }
  return tokens;
}

class Evaluation {
  #at = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly names: Names,
    private depth: number,
  ) {}

  whole(): Constant | undefined {
    const value = this.#conditional();
    this.#expect("");
    return value;
  }

  #peek(ahead = 0): string {
    return this.tokens[this.#at + ahead] ?? "";
  }

  #next(): string {
    return this.tokens[this.#at++] ?? "";
  }

  #take(token: string): boolean {
    return this.#peek() === token && ++this.#at > 0;
  }

  #expect(token: string): void {
    if (!this.#take(token)) throw new Unreadable();
  }

  #nested(read: () => Constant | undefined): Constant | undefined {
    if (++this.depth > LIMITS.nesting) throw new Unreadable();
    const value = read();
    this.depth--;
    return value;
  }

  #conditional(): Constant | undefined {
    const condition = this.#binary(0);
    if (!this.#take("?")) return condition;
    const whenTrue = this.#nested(() => this.#conditional());
    this.#expect(":");
    const whenFalse = this.#nested(() => this.#conditional());
    if (condition?.type !== "bool" || !whenTrue || !whenFalse) return undefined;
    const chosen = condition.value ? whenTrue : whenFalse;
    // Two numbers of different types give the type that their sum would have.
    const type = whenTrue.type === whenFalse.type ? undefined : binary("+", whenTrue, whenFalse)?.type;
    return type ? this.names.cast(chosen, type) : chosen;
  }

  #binary(lowest: number): Constant | undefined {
    let left = this.#unary();
    for (let rank; (rank = PRECEDENCE.get(this.#peek()) ?? -1) >= lowest;) {
      const operator = this.#next();
      const right = this.#binary(rank + 1);
      left = left && right && binary(operator, left, right);
    }
    return left;
  }

  #unary(): Constant | undefined {
    const operator = /^[-+~!]$/.test(this.#peek()) ? this.#next() : undefined;
    // The least int is written as a minus before a literal that only a uint can hold.
    if (operator === "-" && this.#take("2147483648")) return integer("int", 1n << 31n);
    const type = operator ? undefined : this.#castType();
    if (!operator && !type) {
      const value = this.#primary();
      this.#take("!");
      return value;
    }
    const operand = this.#nested(() => this.#unary());
    return operand && (type ? this.names.cast(operand, type) : unary(operator ?? "", operand));
  }

  /** Steps over a cast. As for the compiler, `(A) - 1` is none unless A is a keyword. */
  #castType(): string | undefined {
    const start = this.#at;
    if (this.#take("(") && isIdentifier(this.#peek())) {
      const type = this.#name().join("");
      const isCast = this.#take(")") && (KEYWORD_TYPES.has(type) || startsOperand(this.#peek()));
      if (isCast) return type;
    }
    this.#at = start;
    return undefined;
  }

  #primary(): Constant | undefined {
    const token = this.#peek();
    if (token === "(") return this.#inBrackets();
    if (isIdentifier(token)) return this.#peek(1) === "(" ? this.#call() : this.#named();
    this.#next();
    if (token.startsWith("'")) return characterOf(token);
    if (!token.endsWith('"')) return numberOf(token);
    return this.#nested(() => stringOf(token, (code) => evaluate(code, this.names, this.depth)));
  }

  #inBrackets(): Constant | undefined {
    this.#expect("(");
    const value = this.#nested(() => this.#conditional());
    this.#expect(")");
    return value;
  }

  #call(): Constant | undefined {
    const keyword = this.#next();
    if (keyword === "checked" || keyword === "unchecked") return this.#inBrackets();
    const close = this.tokens.indexOf(")", this.#at);
    if (close < 0) throw new Unreadable();
    const inner = this.tokens.slice(this.#at + 1, close).join("");
    this.#at = close + 1;
    if (keyword === "default") return this.names.defaultOf(inner);
    if (keyword === "nameof")
      return { type: "string", value: withoutAt(inner.slice(inner.lastIndexOf(".") + 1).replace(/^.*::|<.*/g, "")) };
    if (keyword !== "sizeof") return undefined;
    const size = isIntegerType(inner) ? bitsOf(inner) / 8 : OTHER_SIZES.get(inner);
    return size === undefined ? undefined : integer("int", BigInt(size));
  }

  #named(): Constant | undefined {
    const parts = this.#name();
    const name = parts.pop() ?? "";
    if (name === "true" || name === "false") return { type: "bool", value: name === "true" };
    return name === "null" ? NULL : this.names.constant(parts.slice(0, -1).join(""), withoutAt(name));
  }

  /** The tokens of a dotted name. */
  #name(): string[] {
    const parts = [this.#next()];
    while (this.#peek() === "." || this.#peek() === "::") parts.push(this.#next(), this.#next());
    return parts;
  }
}

function startsOperand(token: string): boolean {
  return token !== "!=" && OPERAND_START.test(token);
}
