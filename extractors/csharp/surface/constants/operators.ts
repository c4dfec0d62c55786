/** C#'s operators on constants. Each gives undefined where the compiler would give an error. */
import type { Constant, Integer, IntegerType, RealType } from "./values.js";
import { bitsOf, integer, isInteger, isNumeric, real } from "./values.js";

/** Constants that double one another would soon fill the memory. */
const LONGEST_STRING = 10_000;

export function unary(operator: string, operand: Constant): Constant | undefined {
  if (operand.type === "bool") return operator === "!" ? bool(!operand.value) : undefined;
  if (!isNumeric(operand) || operator === "!") return undefined;
  if (operator === "+") return operand;
  if (!isInteger(operand)) return operator === "-" ? real(operand.type, -operand.value) : undefined;
  const type = widened(operand);
  if (operator === "~")
    return operand.isEnum ? { ...integer(operand.type, ~operand.value), isEnum: true } : integer(type, ~operand.value);
  return integer(type === "int" ? "int" : "long", -operand.value);
}

export function binary(operator: string, left: Constant, right: Constant): Constant | undefined {
  if (isInteger(left) && isInteger(right)) {
    const result = ofIntegers(operator, left, right);
    const ofEnum = left.isEnum ? left : right.isEnum ? right : undefined;
    return ofEnum && result && isInteger(result) ? { ...integer(ofEnum.type, result.value), isEnum: true } : result;
  }
  if (isNumeric(left) && isNumeric(right)) {
    const type = left.type === "double" || right.type === "double" ? "double" : "float";
    return ofReals(operator, type, real(type, Number(left.value)).value, real(type, Number(right.value)).value);
  }
  if (left.type === "bool" && right.type === "bool") return ofBooleans(operator, left.value, right.value);
  if (!isText(left) || !isText(right)) return undefined;
  if (operator !== "+") return equality(operator, left.value === right.value);
  const value = (left.value ?? "") + (right.value ?? "");
  return value.length > LONGEST_STRING ? undefined : { type: "string", value };
}

function isText(constant: Constant): constant is Extract<Constant, { type: "string" | "null" }> {
  return constant.type === "string" || constant.type === "null";
}

function bool(value: boolean): Constant {
  return { type: "bool", value };
}

function widened({ type }: Integer): IntegerType {
  return bitsOf(type) < 32 ? "int" : type;
}

/** A constant int that is not negative converts to uint by itself. */
function commonType(left: Integer, right: Integer): IntegerType {
  const has = (type: IntegerType): boolean => left.type === type || right.type === type;
  if (has("ulong")) return "ulong";
  if (has("long")) return "long";
  if (!has("uint")) return "int";
  return left.value < 0n || right.value < 0n || has("short") || has("sbyte") ? "long" : "uint";
}

function ofIntegers(operator: string, left: Integer, right: Integer): Constant | undefined {
  const [type, a, b] = [commonType(left, right), left.value, right.value];
  switch (operator) {
    case "+":
      return integer(type, a + b);
    case "-":
      return integer(type, a - b);
    case "*":
      return integer(type, a * b);
    case "/":
      return b === 0n ? undefined : integer(type, a / b);
    case "%":
      return b === 0n ? undefined : integer(type, a % b);
    case "&":
      return integer(type, a & b);
    case "|":
      return integer(type, a | b);
    case "^":
      return integer(type, a ^ b);
    case "<<":
    case ">>":
    case ">>>":
      return shift(operator, left, b);
    default:
      return comparison(operator, a, b);
  }
}

function shift(operator: string, operand: Integer, by: bigint): Integer {
  const type = widened(operand);
  const count = by & BigInt(bitsOf(type) - 1);
  const value = operator === ">>>" ? BigInt.asUintN(bitsOf(type), operand.value) : operand.value;
  return integer(type, operator === "<<" ? value << count : value >> count);
}

function ofReals(operator: string, type: RealType, a: number, b: number): Constant | undefined {
  if (operator === "+") return real(type, a + b);
  if (operator === "-") return real(type, a - b);
  if (operator === "*") return real(type, a * b);
  if (operator === "/") return real(type, a / b);
  return operator === "%" ? real(type, a % b) : comparison(operator, a, b);
}

function ofBooleans(operator: string, a: boolean, b: boolean): Constant | undefined {
  if (operator === "&" || operator === "&&") return bool(a && b);
  if (operator === "|" || operator === "||") return bool(a || b);
  return equality(operator === "^" ? "!=" : operator, a === b);
}

function comparison<T extends number | bigint>(operator: string, a: T, b: T): Constant | undefined {
  if (operator === "<") return bool(a < b);
  if (operator === ">") return bool(a > b);
  if (operator === "<=") return bool(a <= b);
  return operator === ">=" ? bool(a >= b) : equality(operator, a === b);
}

function equality(operator: string, isEqual: boolean): Constant | undefined {
  return operator === "==" || operator === "!=" ? bool(isEqual === (operator === "==")) : undefined;
}
