/** C#'s constant values, and the conversions between them. */

const INTEGERS = {
  sbyte: { bits: 8, isSigned: true },
  byte: { bits: 8, isSigned: false },
  short: { bits: 16, isSigned: true },
  ushort: { bits: 16, isSigned: false },
  char: { bits: 16, isSigned: false },
  int: { bits: 32, isSigned: true },
  uint: { bits: 32, isSigned: false },
  long: { bits: 64, isSigned: true },
  ulong: { bits: 64, isSigned: false },
};

export type IntegerType = keyof typeof INTEGERS;
export type RealType = "float" | "double";

export interface Integer {
  type: IntegerType;
  value: bigint;
  /** If so, `type` is the enum's underlying one. */
  isEnum?: boolean;
}

export interface Real {
  type: RealType;
  value: number;
}

export type Constant =
  | Integer
  | Real
  | { type: "bool"; value: boolean }
  | { type: "string"; value: string }
  | { type: "null"; value: null }
  /** Code that can be passed on but not calculated with: a decimal, or a constant from outside the sources. */
  | { type: "opaque"; value: string };

export const NULL: Constant = { type: "null", value: null };

export function isIntegerType(type: string): type is IntegerType {
  return Object.hasOwn(INTEGERS, type);
}

export function isInteger(constant: Constant): constant is Integer {
  return typeof constant.value === "bigint";
}

export function isNumeric(constant: Constant): constant is Integer | Real {
  return isInteger(constant) || typeof constant.value === "number";
}

export function bitsOf(type: IntegerType): number {
  return INTEGERS[type].bits;
}

/** It wraps round, since code that overflows compiles only where it is unchecked. */
export function integer(type: IntegerType, value: bigint): Integer {
  const { bits, isSigned } = INTEGERS[type];
  return { type, value: isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value) };
}

export function real(type: RealType, value: number): Real {
  return { type, value: type === "float" ? Math.fround(value) : value };
}

/** `type` is a keyword, or empty for any other type. */
export function convert(constant: Constant, type: string): Constant | undefined {
  if (!isNumeric(constant)) return constant.type === type || constant.type === "null" ? constant : undefined;
  const { value } = constant;
  if (type === "float" || type === "double") return real(type, Number(value));
  if (type === "decimal") return isInteger(constant) ? { type: "opaque", value: `${value}m` } : undefined;
  if (!isIntegerType(type)) return undefined;
  if (typeof value === "bigint") return integer(type, value);
  return Number.isFinite(value) ? integer(type, BigInt(Math.trunc(value))) : undefined;
}

/** `int.MaxValue` and the like, which no source declares. */
export function limitOf(type: string, name: string): Constant | undefined {
  if (!isIntegerType(type) || (name !== "MinValue" && name !== "MaxValue")) return undefined;
  const { bits, isSigned } = INTEGERS[type];
  const least = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  return integer(type, name === "MinValue" ? least : least - 1n);
}
