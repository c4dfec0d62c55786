/** The header of a `def` or `class`. Each is parsed alone, so a broken one costs no other. */
import { type Element, type Span, type SyntaxNode, type SyntaxParser, element } from "../../../src/plugin.js";
import { leadingName } from "../names.js";
import type { Scanner, Statement } from "./scanner.js";

export interface Header {
  isClass: boolean;
  name: string;
  nameAt: number;
  signature: string;
  typeParameters: Element[];
  parameters: Parameter[];
  /** What stands in a class's parentheses. */
  bases: string[];
  returns: string | undefined;
}

export interface Parameter {
  name: string;
  stars: string;
  type: string | undefined;
  default: string | undefined;
}

type Signature = Pick<Header, "parameters" | "returns">;

/** In characters. A longer signature that is broken is not searched for its parameters. */
const LONGEST_MENDED = 2000;
const KEYWORD = /^(?:(?:async\s+)?def|class)[\s\\]+/;
const PLAIN_PARAMETER = /^[\s\\]*(\*{0,2})([A-Za-z_]\w*)\s*(?::|(?==)|$)/;
const PLAIN_LAMBDA = /\blambda \w+:/;
const SIDE_BY_SIDE = /[\w")\]}][\s\\]+[\w"*]|\\(?!\n)/;

export function headerOf(scanner: Scanner, statement: Statement, parse: SyntaxParser | undefined): Header | undefined {
  const { mask } = scanner;
  const { start, end } = statement;
  const keyword = KEYWORD.exec(mask.slice(start, end))?.[0];
  if (keyword === undefined) return undefined;
  const nameAt = start + keyword.length;
  const name = leadingName(scanner.text.slice(nameAt, end));
  if (name === undefined) return undefined;

  // The grammar does not know the defaults of type parameters, so it never sees that list.
  const afterName = end - mask.slice(nameAt + name.length, end).trimStart().length;
  const open = mask[afterName] === "[" ? scanner.afterBrackets(afterName, end) : afterName;
  const isClass = keyword.startsWith("class");
  const { parameters, returns } = isClass
    ? { parameters: [], returns: undefined }
    : signatureOf(scanner, statement, open, parse);
  return {
    isClass,
    name,
    nameAt,
    signature: scanner.show(start, end).replace(/,(\)(?: ?->.*)?)$/, "$1"),
    typeParameters: listed(scanner, afterName, open).map(typeParameterOf),
    bases: isClass ? listed(scanner, open, scanner.afterBrackets(open, end)) : [],
    parameters,
    returns,
  };
}

/** The items of the list in the brackets that fill a span. */
function listed(scanner: Scanner, start: number, end: number): string[] {
  if (start === end) return [];
  return scanner.split(start + 1, end - 1, ",").flatMap((part) => scanner.show(part.start, part.end) || []);
}

function typeParameterOf(written: string): Element {
  return element("typearg", { name: /[^*\s:=]+/.exec(written)?.[0] });
}

/** Thrown for a signature that only the grammar can read, where it is not at hand. */
export class GrammarNeeded extends Error {}

function signatureOf(
  scanner: Scanner,
  statement: Statement,
  start: number,
  parse: SyntaxParser | undefined,
): Signature {
  const plain = statement.opensBlock ? plainSignature(scanner, start, statement.end) : undefined;
  if (plain) return plain;
  if (!parse) throw new GrammarNeeded();
  return parsedSignature(scanner, statement, start, parse);
}

function parsedSignature(
  scanner: Scanner,
  { end, opensBlock }: Statement,
  start: number,
  parse: SyntaxParser,
): Signature {
  const prefix = "def f";
  const shift = start - prefix.length;
  const show = (node: SyntaxNode | null | undefined): string | undefined =>
    node ? scanner.show(node.startIndex + shift, Math.min(end, node.endIndex + shift)) : undefined;

  const complain = (): void => scanner.complain("this definition cannot be parsed in full", start);
  const giveUp = (): Signature => {
    complain();
    return { parameters: [], returns: undefined };
  };
  const read = (root: SyntaxNode): Signature => {
    if (root.hasError || !opensBlock) complain();
    const definition = root.firstNamedChild;
    const parameters = (definition?.childForFieldName("parameters")?.namedChildren ?? []).flatMap((node) => {
      if (/separator|continuation|ERROR/.test(node.type)) return [];
      const hasParts = node.type.endsWith("parameter");
      const written = show(hasParts ? node.firstNamedChild : node) ?? "";
      const name = written.replace(/^[*\s]+/, "");
      const [type, value] = hasParts ? [node.childForFieldName("type"), node.childForFieldName("value")] : [];
      return { name, stars: /^\**/.exec(written)?.[0] ?? "", type: unquoted(show(type)), default: show(value) };
    });
    return { parameters, returns: unquoted(show(definition?.childForFieldName("return_type"))) };
  };
  // The grammar takes quadratic time over a run of joined lines.
  const header = scanner.mask.slice(start, end).replaceAll("\\\n", "  ");
  return parse(`${prefix}${header}:0`, read, header.length > LONGEST_MENDED ? giveUp : undefined);
}

/** Nearly all signatures fall apart at their commas, which is far quicker than parsing them. */
function plainSignature(scanner: Scanner, start: number, end: number): Signature | undefined {
  const { mask } = scanner;
  const after = scanner.afterBrackets(start, end);
  const arrow = /^\s*(?:->(?=\s*\S)|$)/.exec(mask.slice(after, end))?.[0];
  if (mask[start] !== "(" || mask[after - 1] !== ")" || arrow === undefined) return undefined;
  const parameters: Parameter[] = [];
  const parts = scanner.split(start + 1, after - 1, ",");
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Span;
    const parameter = plainParameter(scanner, part);
    if (parameter) parameters.push(parameter);
    else {
      const code = mask.slice(part.start, part.end).trim();
      if (code !== "*" && code !== "/" && (code !== "" || index < parts.length - 1)) return undefined;
    }
  }
  return { parameters, returns: arrow.endsWith(">") ? unquoted(scanner.show(after + arrow.length, end)) : undefined };
}

function plainParameter(scanner: Scanner, { start, end }: Span): Parameter | undefined {
  const code = scanner.mask.slice(start, end);
  const match = PLAIN_PARAMETER.exec(code);
  if (!match) return undefined;
  const opening = match[0];
  const { 1: stars = "", 2: masked = "" } = match;
  const nameAt = start + opening.indexOf(masked);
  const name = scanner.text.slice(nameAt, nameAt + masked.length);
  const parameter: Parameter = { name, stars, type: undefined, default: undefined };
  const isTyped = opening.endsWith(":");
  if (!isTyped && opening.length === code.length && !code.includes("\\")) return parameter;

  // A lambda's own commas and a missing comma both show as words side by side.
  if (SIDE_BY_SIDE.test(code) && SIDE_BY_SIDE.test(code.replace(PLAIN_LAMBDA, ""))) return undefined;
  const sides = scanner.split(start + opening.length, end, "=").map((side) => scanner.show(side.start, side.end));
  if (sides.length > 2 || (isTyped && sides[0] === "") || sides.at(1) === "") return undefined;
  if (isTyped) parameter.type = unquoted(sides[0]);
  parameter.default = sides.at(1);
  return parameter;
}

/** A forward reference means the type that it spells. */
export function unquoted(annotation: string | undefined): string | undefined {
  return annotation?.replace(/^(["'])([^"']*)\1$/, "$2");
}
