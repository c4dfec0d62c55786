/** What all C++ constructs have in common. */
import { type Attributes, type Element, type Node, element, text } from "../../../src/plugin.js";
import { elementOf } from "../../dotnet/constructs.js";
import { NONE } from "../lists.js";
import type { DocComment } from "./doc-comments.js";
import type { Head } from "./head.js";
import type { Code } from "./code.js";

/** The file that is being extracted. Indices are those of its tokens. */
export interface FileView {
  code: Code;
  isHeader: boolean;
  /** Notes a `using namespace`. */
  addImport(name: string, index: number): void;
  lineAt(index: number): string;
  /** Whether a token stands within a `@cond` that is off. */
  isHiddenAt(index: number): boolean;
  /** Whether `@privatesection` or one of its opposites stands just before a token; undefined if neither does. */
  startsPrivateSection(index: number): boolean | undefined;
  /** Parses comments onto the end of a list, which it gives back. They count as attached from then on. */
  take(comments: readonly (DocComment | undefined)[], into: Node[]): Node[];
  complain(message: string, index: number): void;
}

/** The namespace or class in which a declaration stands. */
export interface Scope {
  namespace: string;
  owner: Element | undefined;
  access: string;
  /** Within an anonymous namespace, or a class that users cannot reach. */
  isHidden: boolean;
  isInPrivateSection?: boolean;
  depth: number;
  /** Where its constructs go. */
  members: Node[];
}

export interface Declared {
  construct: "class" | "method" | "ctor" | "fn" | "field" | "var" | "const";
  name: string;
  nameAt: number;
  kind: string;
  head: Head | undefined;
  signature: string;
  modifiers: readonly string[];
  deprecation: string | undefined;
  /** Where neither the head nor the scope decides it. */
  access: string | undefined;
}

/** A construct with its signature. Details that are undefined or empty are left out. */
export function constructOf(file: FileView, scope: Scope, declared: Declared, details: Attributes): Element {
  const { construct, name, kind, head, modifiers, deprecation } = declared;
  const access = declared.access ?? head?.access ?? scope.access;
  const linenum = file.lineAt(declared.nameAt);
  const view = isReachable(file, scope, declared, access) ? "interface" : "internal";
  const namespace = construct === "class" || !scope.owner ? scope.namespace : "";
  const attributes: Attributes = namespace ? { name, kind, namespace, linenum, view } : { name, kind, linenum, view };
  if (modifiers.length > 0) attributes.modifiers = modifiers.join(" ");
  if (deprecation !== undefined) attributes.deprecated = "true";
  for (const key in details) {
    const value = details[key];
    if (value && (key !== "title" || value !== name)) attributes[key] = value;
  }
  attributes.access = access;
  if (scope.isInPrivateSection || file.isHiddenAt(declared.nameAt)) attributes.hidden = "true";
  const signature = text((head?.clauses ?? "") + declared.signature);
  const children: Node[] = [elementOf("decl", {}, [signature])];
  if (deprecation !== undefined) children.push(element("deprecated", {}, deprecation));
  return elementOf(construct, attributes, children);
}

function isReachable(file: FileView, scope: Scope, declared: Declared, access: string): boolean {
  const { construct, modifiers, head, signature } = declared;
  if (scope.isHidden || access === "internal" || access.includes("private")) return false;
  if (scope.owner || !modifiers.includes("static")) return true;
  // A static function in a header is compiled into every file that includes it, so users can call it.
  if (!file.isHeader) return false;
  if (construct === "const" || modifiers.includes("inline") || head?.clauses.startsWith("template")) return true;
  return construct === "var"
    ? /^[^=(]*\bconst(?:expr)?\b[^*=]*(?:=|$)/.test(signature)
    : modifiers.includes("constexpr");
}

export function append(construct: Element, nodes: readonly Node[]): void {
  for (let index = 0; index < nodes.length; index++) construct.children.push(nodes[index] as Node);
}

interface TypeParameters {
  elements: readonly Element[];
  /** Their names as a title shows them. */
  list: string;
}

const NO_TYPE_PARAMETERS: TypeParameters = { elements: NONE, list: "" };

/** Those of a template or generic. */
export function typeParametersOf(code: Code, head: Head): TypeParameters {
  if (head.typeParameters.length === 0) return NO_TYPE_PARAMETERS;
  const elements: Element[] = [];
  for (const { from, to } of head.typeParameters) {
    const equals = code.find(from, to, "=");
    const name = code.text(equals - 1);
    if (equals - from < 2 || !code.isWord(equals - 1) || code.text(equals - 2) === "::" || name === "class") continue;
    const byDefault = code.show(equals + 1, to) || undefined;
    elements.push(element("typearg", { name, constraint: head.constraints?.get(name), default: byDefault }));
  }
  const names = elements.map(({ attributes }) => attributes.name);
  return { elements, list: names.length > 0 ? `<${names.join(", ")}>` : "" };
}
