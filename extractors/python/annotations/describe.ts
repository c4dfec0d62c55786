/** Moves the documentation in annotations from a signature to its comment. */
import { type Element, type Node, type Position, type Span, structureOf } from "../../../src/plugin.js";
import { markdownBlocks } from "../docstring/markdown.js";
import { Markup } from "../docstring/markup.js";
import { tag } from "../docstring/tags.js";
import { leadingName } from "../names.js";
import { docstringOf } from "../syntax/comments.js";
import type { Variable } from "../syntax/constructs.js";
import { type Header, unquoted } from "../syntax/header.js";
import type { Scanner } from "../syntax/scanner.js";
import { type Remark, mayHaveRemarks, remarksIn, withoutRemarks } from "./metadata.js";

/** What the remarks of one parameter, result or variable say. */
interface Account {
  at: Position;
  description: Element[];
  /** Undefined unless it is deprecated. */
  deprecation: Element[] | undefined;
}

export function withBareTypes(header: Header): Header {
  if (!mayHaveRemarks(header.signature)) return header;
  return {
    ...header,
    signature: withoutRemarks(header.signature),
    parameters: header.parameters.map((parameter) => ({ ...parameter, type: bareType(parameter.type) })),
    returns: bareType(header.returns),
  };
}

export function withBareType(variable: Variable): Variable {
  const { type, value, alias } = variable;
  if (!mayHaveRemarks(type ?? "") && !mayHaveRemarks(value ?? "")) return variable;
  const bare = { ...variable, type: bareType(type), value: value && withoutRemarks(value) };
  return alias === undefined ? bare : { ...bare, alias: withoutRemarks(alias) };
}

function bareType(type: string | undefined): string | undefined {
  return type && unquoted(withoutRemarks(type));
}

/** `header` runs from the function's name to its colon. */
export function describeFunction(construct: Element, scanner: Scanner, header: Span): void {
  const { mask, text } = scanner;
  if (construct.name === "class" || !mayHaveRemarks(mask.slice(header.start, header.end))) return;
  let open = header.start + mask.slice(header.start, header.end).search(/[([]/);
  if (mask[open] === "[") open = mask.indexOf("(", scanner.afterBrackets(open, header.end));
  if (open < header.start || open >= header.end) return;
  const after = scanner.afterBrackets(open, header.end);

  for (const parameter of scanner.split(open + 1, after - 1, ",")) {
    const account = accountOf(scanner, parameter);
    if (!account) continue;
    const nameAt = parameter.start + mask.slice(parameter.start, parameter.end).search(/[^\s\\*]/);
    const name = leadingName(text.slice(nameAt, parameter.end)) ?? "";
    construct.children.push(tag("param", account.at, { name }, contentOf(account)));
  }
  const result = accountOf(scanner, { start: after, end: header.end });
  const name = construct.attributes.kind === "property" ? "value" : "returns";
  if (result) construct.children.push(tag(name, result.at, {}, contentOf(result)));
}

export function describeVariable(construct: Element, scanner: Scanner, statement: Span): void {
  if (!mayHaveRemarks(scanner.mask.slice(statement.start, statement.end))) return;
  const account = accountOf(scanner, statement);
  if (!account) return;
  const { at, description, deprecation } = account;
  const { children } = construct;
  const hasSummary = children.some((child) => child.type === "element" && child.name === "summary");
  const summary = !hasSummary && description[0]?.name === "para" ? description.shift() : undefined;
  if (summary) children.push(tag("summary", at, {}, summary.children));
  if (description.length > 0) children.push(tag("remarks", at, {}, description));
  if (deprecation && structureOf(construct, "deprecated").length === 0)
    children.push(tag("deprecated", at, {}, unwrapped(deprecation)));
}

function accountOf(scanner: Scanner, span: Span): Account | undefined {
  const remarks = remarksIn(scanner.mask, span);
  if (!remarks[0]) return undefined;
  const ofKind = (kind: Remark["kind"]): Remark[] => remarks.filter((remark) => remark.kind === kind);
  const blocksOf = (remark: Remark): Element[] => {
    const lines = docstringOf(scanner, remark) ?? [];
    return markdownBlocks(lines, new Markup(lines, "markdown"));
  };
  const deprecations = ofKind("deprecation");
  return {
    at: scanner.lines.positionAt(remarks[0].start),
    description: ofKind("description").flatMap(blocksOf),
    deprecation: deprecations.length > 0 ? deprecations.flatMap(blocksOf) : undefined,
  };
}

/** Only a whole declaration can have the `deprecated` tag, so a part of one gets a note. */
function contentOf({ at, description, deprecation }: Account): Node[] {
  if (!deprecation) return unwrapped(description);
  return [...description, tag("note", at, { title: "Deprecated" }, unwrapped(deprecation))];
}

function unwrapped(blocks: Element[]): Node[] {
  return blocks.length === 1 && blocks[0]?.name === "para" ? blocks[0].children : blocks;
}
