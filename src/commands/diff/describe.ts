/** What reports say of a declaration, as plain text. */
import { qualifiedName } from "../../model/declarations.js";
import { type Element, type Node, structureOf, textOf } from "../../model/tree.js";
import type { Entry } from "./api.js";

const RUN_ON: ReadonlySet<string> = new Set(["c", "b", "i", "u", "s", "sub", "sup", "ref", "math", "anchor"]);

export function titleOf({ parts: [part] }: Entry): string {
  const { name = "", title = name } = part.construct.attributes;
  const qualified = qualifiedName(part);
  return qualified.slice(0, qualified.length - name.length) + title;
}

export function signatureOf(entry: Entry): string {
  const [signature] = blocksOf(entry, "decl");
  return signature ? oneLine(textOf(signature)) : titleOf(entry);
}

export function summaryOf(entry: Entry): string {
  const [brief] = blocksOf(entry, "brief");
  const paragraphs = brief?.children.map(plainText).join("").split("\n\n") ?? [];
  return paragraphs.map(oneLine).find((paragraph) => paragraph !== "") ?? "";
}

/** The author's reason, which may be empty. Undefined if it is not deprecated. */
export function deprecationOf(entry: Entry): string | undefined {
  const notices = blocksOf(entry, "deprecated");
  if (notices.length > 0) return [...new Set(notices.map((notice) => oneLine(plainText(notice))))].join(" ").trim();
  return entry.parts.some(({ construct }) => construct.attributes.deprecated === "true") ? "" : undefined;
}

function blocksOf({ parts }: Entry, name: string): Element[] {
  return parts.flatMap(({ construct }) => structureOf(construct, name));
}

function plainText(node: Node): string {
  if (node.type === "text") return node.value;
  const text = node.children.map(plainText).join("");
  if (node.name === "ref" && text === "") return nameIn(node.attributes.target) ?? node.attributes.href ?? "";
  return RUN_ON.has(node.name) ? text : node.name === "br" ? " " : `\n\n${text}\n\n`;
}

/** The short name in an ID. A constructor goes by its type's. */
function nameIn(id: string | undefined): string | undefined {
  const path = id?.replace(/^.:|\(.*|`+\d+|\.#ctor/g, "");
  return path?.slice(path.lastIndexOf(".") + 1);
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
