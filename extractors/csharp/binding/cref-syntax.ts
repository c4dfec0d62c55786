/** Parses a cref: an optional container, a member, and perhaps its parameters. */
import {
  MalformedName,
  type NamePart,
  type NameSyntax,
  type TypeParser,
  type TypeSyntax,
  parseWhole,
} from "./type-syntax.js";

export interface CrefParameter {
  type: TypeSyntax;
  isByReference: boolean;
}

export type CrefMember =
  | ({ form: "name" } & NamePart)
  | { form: "indexer" }
  | { form: "operator"; symbol: string; isChecked: boolean; result: TypeSyntax | undefined };

export interface Cref {
  /** Has no parts if the member stands alone, or after `global::`. */
  container: NameSyntax;
  /** For a member of an extension block: that block's type parameters and receiver. */
  extension: { args: readonly TypeSyntax[]; receiver: CrefParameter[] } | undefined;
  member: CrefMember;
  parameters: CrefParameter[] | undefined;
}

const MEMBER_KEYWORDS = new Set(["this", "operator", "implicit", "explicit"]);

export function parseCref(written: string): Cref | undefined {
  return parseWhole(written.replaceAll("{", "<").replaceAll("}", ">"), (parser) => {
    const isNamed = !MEMBER_KEYWORDS.has(parser.token);
    const path = isNamed ? parser.name(MEMBER_KEYWORDS) : undefined;
    const container: NameSyntax = path ?? { form: "name", alias: undefined, parts: [], mayBeKeyword: true };
    const last = path && !parser.take(".") ? path.parts.pop() : undefined;
    const member: CrefMember = last ? { form: "name", name: last.name, args: last.args } : memberAt(parser);
    const parameters = parametersAt(parser, member);
    if (last?.name !== "extension" || !parameters || !parser.take("."))
      return { container, extension: undefined, member, parameters };
    const inner = memberAt(parser);
    return {
      container,
      extension: { args: last.args, receiver: parameters },
      member: inner,
      parameters: parametersAt(parser, inner),
    };
  });
}

function memberAt(parser: TypeParser): CrefMember {
  if (parser.take("this")) return { form: "indexer" };
  if (!MEMBER_KEYWORDS.has(parser.token)) return { form: "name", ...parser.part() };
  const conversion = parser.token === "operator" ? undefined : parser.next();
  parser.expect("operator");
  const isChecked = parser.take("checked");
  if (conversion !== undefined) return { form: "operator", symbol: conversion, isChecked, result: parser.type() };
  let symbol = "";
  while (!parser.isDone && parser.token !== "(") symbol += parser.next();
  if (symbol === "") throw new MalformedName();
  return { form: "operator", symbol, isChecked, result: undefined };
}

function parametersAt(parser: TypeParser, { form }: CrefMember): CrefParameter[] | undefined {
  if (!parser.take(form === "indexer" ? "[" : "(")) return undefined;
  return parser.list(form === "indexer" ? "]" : ")", () => ({
    isByReference: parser.take("ref") || parser.take("out") || parser.take("in"),
    type: (parser.take("readonly"), parser.type()),
  }));
}
