/** Works out integer expressions, as enumerators have them. */
import { LIMITS } from "../../../src/plugin.js";

export type Integer = bigint | undefined;
type Operation = (left: bigint, right: bigint) => Integer;

const WIDEST = 64n;
const isShift = (count: bigint): boolean => count >= 0n && count < WIDEST;

/** From the loosest to the tightest. */
const LEVELS: Record<string, Operation>[] = [
  { "|": (left, right) => left | right },
  { "^": (left, right) => left ^ right },
  { "&": (left, right) => left & right },
  {
    "<<": (left, right) => (isShift(right) ? left << right : undefined),
    ">>": (left, right) => (isShift(right) ? left >> right : undefined),
  },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  {
    "*": (left, right) => left * right,
    "/": (left, right) => (right === 0n ? undefined : left / right),
    "%": (left, right) => (right === 0n ? undefined : left % right),
  },
];
const OPERATORS = new Map(
  LEVELS.flatMap((operations, level) => Object.entries(operations).map(([sign, apply]) => [sign, { level, apply }])),
);

const WORD = /'[^'\\]'|\d[\w'.]*|\w+(?:::\w+)*|<<|>>|&&|\|\||\S/g;
const LITERAL = /^(?:0(?<octal>[0-7]+)|(?<plain>0x[\da-f]+|0b[01]+|[1-9]\d*|0))[ul]{0,3}$/i;
const UNSIGNED_LITERAL = /\b\d[\da-fx']*l*u/i;

function literalOf(word: string): Integer {
  if (/^'[ -~]'$/.test(word)) return BigInt(word.charCodeAt(1));
  const { octal, plain } = LITERAL.exec(word.replaceAll("'", ""))?.groups ?? {};
  return octal ? BigInt(`0o${octal}`) : plain ? BigInt(plain) : undefined;
}

/** Undefined if it takes more than literals, known names and arithmetic, or hangs on the width of a type. */
export function integerOf(expression: string, names: ReadonlyMap<string, Integer>): Integer {
  const words = expression.match(WORD) ?? [];
  const isUnsigned = UNSIGNED_LITERAL.test(expression);
  const checked = (value: Integer): Integer =>
    value === undefined || (isUnsigned && value < 0n) || (value < 0n ? -value : value) >> WIDEST ? undefined : value;
  let at = 0;
  const operand = (depth: number): Integer => {
    const word = words[at++] ?? "";
    if (depth > LIMITS.nesting) return undefined;
    if (word === "(") {
      const value = operation(0, depth + 1);
      return words[at++] === ")" ? value : undefined;
    }
    if (word !== "-" && word !== "~" && word !== "+") return checked(literalOf(word) ?? names.get(word));
    const value = operand(depth + 1);
    return value === undefined || word === "+" ? value : checked(word === "-" ? -value : ~value);
  };
  const operation = (loosest: number, depth: number): Integer => {
    let left = operand(depth);
    for (
      let operator;
      left !== undefined && (operator = OPERATORS.get(words[at] ?? "")) && operator.level >= loosest;
    ) {
      at++;
      const right = operation(operator.level + 1, depth);
      left = right === undefined ? undefined : checked(operator.apply(left, right));
    }
    return left;
  };
  const value = operation(0, 0);
  return at === words.length ? value : undefined;
}
