/** Asks a file's extractor which declaration each comment belongs to. */
import type { Registered } from "../../host/loading/registry.js";
import type { Extractor } from "../../model/api.js";
import { type Element, elementsOf, structureOf } from "../../model/tree.js";
import { cleanText } from "../../model/xml/characters.js";
import { extractFile } from "../../stages/extract/file.js";
import type { Signature } from "./order.js";

const CONDITIONAL = /^[ \t]*#[ \t]*(?:if|el|endif).*/gm;

/** Gives the signature for a comment between two lines. The file is parsed when that is first needed. */
export function signatureFinder(
  name: string,
  text: string,
  extractor: Registered<Extractor>,
): (first: number, last: number) => Promise<Signature | undefined> {
  const read = async (source: string): Promise<Map<number, Signature>> => {
    const { file } = await extractFile({ name, text: source, pathInAssembly: name, defines: {} }, extractor);
    return collect(file, new Map());
  };
  let active: Map<number, Signature> | undefined;
  let everyBranch: Map<number, Signature> | undefined;
  return async (first, last) =>
    between((active ??= await read(cleanText(text))), first, last) ??
    between((everyBranch ??= await read(cleanText(text).replace(CONDITIONAL, ""))), first, last);
}

function between(byLine: ReadonlyMap<number, Signature>, first: number, last: number): Signature | undefined {
  for (let line = first; line <= last; line++) if (byLine.has(line)) return byLine.get(line);
  return undefined;
}

function collect(construct: Element, byLine: Map<number, Signature>): Map<number, Signature> {
  const namesOf = (kind: string): string[] => structureOf(construct, kind).map((each) => each.attributes.name ?? "");
  let signature: Signature | undefined;
  for (const child of elementsOf(construct)) {
    if (!child.data) collect(child, byLine);
    else if (child.name === "param" || child.name === "typeparam") {
      signature ??= new Map([
        ["param", namesOf("arg")],
        ["typeparam", namesOf("typearg")],
      ]);
      byLine.set(child.data.line, signature);
    }
  }
  return byLine;
}
