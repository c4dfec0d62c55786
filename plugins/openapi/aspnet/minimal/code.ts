/** C# syntax as plain data, which outlives tree-sitter's trees and so can be followed from file to file. */
import type { Element, Location, SyntaxNode } from "../../../../src/plugin.js";

/** Deeper code is not read, which bounds the recursion of all that walks it. */
const MAX_DEPTH = 400;

export interface Code {
  /** The grammar's name for it. */
  kind: string;
  /** What it is to its parent. */
  field: string | undefined;
  text: string;
  line: number;
  column: number;
  parent: Code | undefined;
  children: Code[];
  file: Element;
}

export interface Call {
  name: string;
  /** Where the name stands. */
  site: Code;
  receiver: Code | undefined;
  typeArguments: Code[];
  arguments: { name: string | undefined; value: Code }[];
}

/** `onFault` is given each outermost part that is broken or too deep. */
export function codeOf(root: SyntaxNode, source: string, file: Element, onFault: (code: Code) => void): Code {
  const cursor = root.walk();
  const copy = (parent: Code | undefined, depth: number): Code => {
    const { row, column } = cursor.startPosition;
    const code: Code = {
      kind: cursor.nodeType,
      field: cursor.currentFieldName ?? undefined,
      text: source.slice(cursor.startIndex, cursor.endIndex),
      line: row + 1,
      column: column + 1,
      parent,
      children: [],
      file,
    };
    if (code.kind === "ERROR" || depth === MAX_DEPTH) onFault(code);
    else if (cursor.gotoFirstChild()) {
      do {
        const isKept = cursor.nodeIsNamed ? cursor.nodeType !== "comment" : cursor.currentFieldName === "operator";
        if (isKept) code.children.push(copy(code, depth + 1));
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
    return code;
  };
  try {
    return copy(undefined, 0);
  } finally {
    cursor.delete();
  }
}

export const fieldOf = (code: Code | undefined, field: string): Code | undefined =>
  code?.children.find((child) => child.field === field);

export const partsOf = (code: Code | undefined, kind: string): Code[] =>
  code?.children.filter((child) => child.kind === kind) ?? [];

export const nameOf = (code: Code | undefined): string => fieldOf(code, "name")?.text.replace(/^@/, "") ?? "";

export const locationOf = ({ file, line, column }: Code): Location => ({
  file: file.attributes.name ?? "",
  line,
  column,
});

export const parametersOf = (callable: Code): Code[] => partsOf(fieldOf(callable, "parameters"), "parameter");

/** The value after the `=` of a variable or a parameter. */
export function initialiserOf({ children }: Code): Code | undefined {
  const last = children.at(-1);
  return last?.field === undefined ? last : undefined;
}

export function enclosing(code: Code, kind: RegExp): Code | undefined {
  let outer = code.parent;
  while (outer && !kind.test(outer.kind)) outer = outer.parent;
  return outer;
}

export const typeAround = (code: Code): Code | undefined =>
  enclosing(code, /^(class|struct|record|interface)_declaration$/);

/** The outermost parts that are wanted, without looking into those that are `closed`. */
export function findAll(code: Code, kind: RegExp, closed?: RegExp): Code[] {
  return code.children.flatMap((child) => {
    if (closed?.test(child.kind)) return [];
    return kind.test(child.kind) ? [child] : findAll(child, kind, closed);
  });
}

export function callOf(code: Code): Call | undefined {
  const callee = code.kind === "invocation_expression" ? fieldOf(code, "function") : undefined;
  if (!callee) return undefined;
  const site = fieldOf(partsOf(callee, "member_binding_expression")[0] ?? callee, "name") ?? callee;
  return {
    name: (site.kind === "generic_name" ? site.children[0] : site)?.text ?? "",
    site,
    receiver: fieldOf(callee, "expression") ?? fieldOf(callee, "condition"),
    typeArguments: partsOf(site, "type_argument_list")[0]?.children ?? [],
    arguments: partsOf(fieldOf(code, "arguments"), "argument").map((argument) => ({
      name: fieldOf(argument, "name")?.text,
      value: argument.children.at(-1) ?? argument,
    })),
  };
}

/** The argument for a parameter, by its name or else its place. */
export function argumentOf(call: Call, place: number, name: string): Code | undefined {
  const placed = call.arguments[place];
  return (call.arguments.find((each) => each.name === name) ?? (placed?.name ? undefined : placed))?.value;
}

/** The items of an array or a collection that is written out. */
export function itemsOf(code: Code): Code[] | undefined {
  if (code.kind === "collection_expression")
    return code.children.map((item) => partsOf(item, "expression_element")[0]?.children[0] ?? item);
  return partsOf(code, "initializer_expression")[0]?.children;
}
