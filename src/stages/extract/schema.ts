/** Holds a saved tree to schema/tagloom.rng. */
import { readFileSync } from "node:fs";
import type * as Libxml from "libxml2-wasm";
import { packageFile } from "../../host/files/paths.js";
import { importNatively } from "../../host/loading/native.js";

export interface Breach {
  message: string;
  line: number;
}

const SHOWN_LENGTH = 120;

/** The first place at which well-formed XML breaks the schema. */
export async function breachOf(xml: string): Promise<Breach | undefined> {
  const library = (await importNatively("libxml2-wasm")) as typeof Libxml;
  const { ParseOption, RelaxNGValidator, XmlDocument, XmlLibError, XmlValidateError } = library;
  const option = ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_BIG_LINES | ParseOption.XML_PARSE_NO_XXE;
  const withDocument = <T>(text: string, use: (document: Libxml.XmlDocument) => T): T => {
    const document = XmlDocument.fromString(text, { option, encoding: "utf-8" });
    try {
      return use(document);
    } finally {
      document.dispose();
    }
  };
  const schema = XmlDocument.fromBuffer(readFileSync(packageFile("schema/tagloom.rng")));
  const validator = RelaxNGValidator.fromDoc(schema);
  const isValid = (document: Libxml.XmlDocument): boolean => {
    try {
      validator.validate(document);
      return true;
    } catch (error) {
      if (error instanceof XmlValidateError) return false;
      throw error;
    }
  };
  try {
    return withDocument(xml, (document) =>
      isValid(document) ? undefined : narrow(document.root, (part) => withDocument(part, isValid)),
    );
  } catch (error) {
    if (!(error instanceof XmlLibError)) throw error;
    return { message: error.message.trim().split("\n")[0] ?? "", line: error.details[0]?.line ?? 1 };
  } finally {
    validator.dispose();
    schema.dispose();
  }
}

/** The library blames the outermost construct. Trying each child alone within its ancestors finds the element itself. */
function narrow(root: Libxml.XmlElement, isValid: (xml: string) => boolean): Breach {
  let [node, before, after] = [root, "", ""];
  for (;;) {
    const startTag = markupOf(node).replace(/\/?>.*/s, ">");
    [before, after] = [before + startTag, `</${startTag.slice(1, startTag.search(/[\s>]/))}>${after}`];
    const shown = startTag.length > SHOWN_LENGTH ? `${startTag.slice(0, SHOWN_LENGTH)}…` : startTag;
    if (!isValid(before + after))
      return { message: `${shown} has the wrong name or attributes for its place`, line: node.line };
    const faulty = (node.find("*") as Libxml.XmlElement[]).find((child) => !isValid(before + markupOf(child) + after));
    if (!faulty) return { message: `${shown} holds stray text, or elements in the wrong order`, line: node.line };
    node = faulty;
  }
}

/** The library escapes `>` in attributes, so the first one ends the start tag. */
function markupOf(node: Libxml.XmlElement): string {
  return node.toString({ format: false });
}
