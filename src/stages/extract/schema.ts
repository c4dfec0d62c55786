/** Holds a saved tree to schema/tagloom.rng. */
import { readFileSync } from "node:fs";
import type * as Libxml from "libxml2-wasm";
import { packageFile } from "../../host/files/paths.js";
import { importNatively } from "../../host/loading/native.js";
import { type Element, type Node, elementsOf, text } from "../../model/tree.js";
import { XmlFile } from "../../model/xml/serialise.js";

export interface Breach {
  message: string;
  at: Element;
}

/** The attributes whose values the schema restricts. */
const RESTRICTED = "//*[local-name()='attribute'][*]/@name";
const SHOWN_LENGTH = 120;

/** The first place at which a parsed file breaks the schema. */
export async function breachOf(root: Element): Promise<Breach | undefined> {
  const library = (await importNatively("libxml2-wasm")) as typeof Libxml;
  const { ParseOption, RelaxNGValidator, XmlDocument, XmlLibError } = library;
  const schema = XmlDocument.fromBuffer(readFileSync(packageFile("schema/tagloom.rng")));
  const restricted = new Set(schema.find(RESTRICTED).map(({ content }) => content));
  const validator = RelaxNGValidator.fromDoc(schema);
  const isValid = (tree: Element): boolean => {
    const xml = new XmlFile(({ attributes }) => attributes);
    const markup = xml.end(
      tree,
      tree.children.map((child) => xml.copy(child)),
    );
    let document: Libxml.XmlDocument | undefined;
    try {
      document = XmlDocument.fromString(markup, { option: ParseOption.XML_PARSE_HUGE });
      validator.validate(document);
      return true;
    } catch (error) {
      if (error instanceof XmlLibError) return false;
      throw error;
    } finally {
      document?.dispose();
    }
  };
  try {
    const sample = withoutRepeats(root, restricted);
    return isValid(sample) ? undefined : narrow(sample, isValid);
  } finally {
    validator.dispose();
    schema.dispose();
  }
}

/** The library takes seconds for a megabyte, so it is given only the first element of each shape in each place. */
function withoutRepeats(root: Element, restricted: ReadonlySet<string>): Element {
  const seen = new Set<string>();
  const prune = (node: Element, place: string): Element | undefined => {
    const inside = `${place}/${node.name}${"tl:at" in node.attributes ? "!" : ""}`;
    const elements = elementsOf(node);
    const hasText = node.children.some((child) => child.type === "text" && child.value.trim() !== "");
    let shape = `${inside} ${hasText} ${elements.length > 0}`;
    for (const [name, value = ""] of Object.entries(node.attributes))
      shape += restricted.has(name) ? ` ${name}=${value.replace(/[1-9]\d*/g, "1")}` : ` ${name}`;
    const isNew = !seen.has(shape);
    seen.add(shape);
    const kept: Node[] = elements.flatMap((child) => prune(child, inside) ?? []);
    if (!isNew && kept.length === 0) return undefined;
    // Some elements must not be empty.
    if (kept.length === 0 && elements[0]) kept.push(elements[0]);
    return { ...node, children: hasText ? [text("text"), ...kept] : kept };
  };
  return prune(root, "") ?? root;
}

/** The library blames the outermost construct. Trying each child alone within its ancestors finds the element itself. */
function narrow(node: Element, isValid: (tree: Element) => boolean): Breach {
  const allows = (...children: Node[]): boolean => isValid({ ...node, children });
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${value}"`);
  const tag = `<${node.name}${attributes.join("")}>`;
  const shown = tag.length > SHOWN_LENGTH ? `${tag.slice(0, SHOWN_LENGTH)}…` : tag;
  if (!allows()) return { message: `${shown} has the wrong name or attributes for its place`, at: node };
  const faulty = elementsOf(node).find((child) => !allows(child));
  if (faulty) return narrow(faulty, allows);
  return { message: `${shown} holds stray text, or elements in the wrong order`, at: node };
}
