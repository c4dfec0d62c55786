/** The elements for definitions and variables. */
import { type Attributes, type Element, type Node, element, text } from "../../../src/plugin.js";
import { isSpecial } from "../names.js";
import type { Header, Parameter } from "./header.js";

/** Longer values are data, and would drown the signature. */
export const LONGEST_VALUE = 100;
const PROPERTY = /^@(?:[\w.]+\.)?(?:(?:\w*_|abstract|cached|class|lazy)?p|\w*P)roperty\b/;
const DEPRECATED = /^@(?:[\w.]+\.)?deprecated\b(?:\((?:\w+ ?= ?)?(["'])(.*?)(?<!\\)\1)?/;
const OVERLOAD = /^@(?:[\w.]+\.)?overload$/;
const ENUM_BASE = /^(?:enum\.)?(?:Int|Str|Repr)?(?:Enum|Flag)$/;
/** The methods of a Zope interface are written as they are called, without `self`. */
const INTERFACE_BASE = /(?:^|[ .])(?:Interface|I[A-Z]\w*)(?:,|$)/;

export interface Variable {
  name: string;
  type?: string | undefined;
  value?: string | undefined;
  /** Replaces the usual signature for a `type` statement. */
  alias?: string;
}

/** Quicker than `element`, which copies its parts. No attribute may be undefined. */
export function structure(name: string, attributes: Attributes, children: Node[]): Element {
  return { type: "element", name, attributes, children };
}

export function isPropertyDecorator(decorator: string): boolean {
  return PROPERTY.test(decorator);
}

/** `owner` is its class, if it has one. */
export function definitionOf(header: Header, decorators: readonly string[], owner: Element | undefined): Element {
  const { name, returns } = header;
  const isMember = owner !== undefined;
  const has = (pattern: RegExp): boolean => decorators.some((decorator) => pattern.test(decorator));
  const children = declarationOf(header, decorators);
  if (header.isClass) {
    const bases = header.bases.filter((base) => !/^\*|^\w+ ?=/.test(base));
    const kind = bases.some((base) => ENUM_BASE.test(base)) ? "enum" : "class";
    return element("class", { name, kind, base: bases.join(", ") || undefined }, children);
  }
  if (isMember && has(PROPERTY)) return element("field", { name, kind: "property", type: returns }, children);

  const hasReceiver = isMember && !decorators.includes("@staticmethod") && isReceiver(header.parameters[0], owner);
  let listed = "";
  for (let index = hasReceiver ? 1 : 0; index < header.parameters.length; index++) {
    const parameter = header.parameters[index] as Parameter;
    listed += `, ${parameter.stars}${parameter.name}`;
    children.push(argumentOf(parameter));
  }
  const attributes: Attributes = { name, title: `${name}(${listed.slice(2)})` };
  if (returns !== undefined) attributes.type = returns;
  if (has(OVERLOAD)) attributes.overload = "true";
  return structure(isMember ? (name === "__init__" ? "ctor" : "method") : "fn", attributes, children);
}

function isReceiver(first: Parameter | undefined, owner: Element): boolean {
  if (first?.stars !== "") return false;
  return /^_*(?:self|cls|this)$/.test(first.name) || !isInterface(owner);
}

/** The children that classes, properties and functions all start with. */
function declarationOf({ signature, typeParameters }: Header, decorators: readonly string[]): Node[] {
  let above = "";
  const notices: Element[] = [];
  decorators.forEach((decorator) => {
    above += `${shortened(decorator)}\n`;
    const match = DEPRECATED.exec(decorator);
    if (match) notices.push(element("deprecated", {}, match[2] ?? ""));
  });
  const decl: Node[] = [structure("decl", {}, [text(above + signature)])];
  return notices.length + typeParameters.length === 0 ? decl : decl.concat(notices, typeParameters);
}

function argumentOf({ name, stars, type, default: value }: Parameter): Element {
  const attributes: Attributes = { name };
  if (stars !== "") attributes.prefix = stars;
  if (type !== undefined) attributes.type = type;
  if (value !== undefined) attributes.default = value;
  return structure("arg", attributes, []);
}

function shortened(decorator: string): string {
  return decorator.length > LONGEST_VALUE ? decorator.replace(/\(.*/s, "(...)") : decorator;
}

/** `owner` is its class, if it has one. */
export function variableOf({ name, type, value, alias }: Variable, owner: Element | undefined): Element {
  const shown = value !== undefined && (value.length > LONGEST_VALUE || value.includes("\n")) ? undefined : value;
  const assigned = value === undefined ? "" : ` = ${shown ?? "..."}`;
  const decl = element("decl", {}, alias ?? `${name}${type ? `: ${type}` : ""}${assigned}`);
  const attributes = { name, type, value: shown };
  if (alias !== undefined || /\bTypeAlias$/.test(type ?? ""))
    return element(owner ? "field" : "var", { ...attributes, type: undefined, kind: "alias" }, decl);
  if (owner && value?.startsWith("property(")) return element("field", { ...attributes, kind: "property" }, decl);
  if (owner?.attributes.kind === "enum" && value !== undefined && !name.startsWith("_"))
    return element("const", { ...attributes, kind: "enumerator" }, decl);
  if (owner) return element("field", attributes, decl);
  const isConstant = !isSpecial(name) && (/^_*[A-Z][A-Z\d_]+$/.test(name) || /\bFinal\b/.test(type ?? ""));
  return element(isConstant ? "const" : "var", attributes, decl);
}

export function isInterface(construct: Element | undefined): boolean {
  return INTERFACE_BASE.test(construct?.attributes.base ?? "");
}
