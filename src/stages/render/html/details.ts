/** The view of the template `details`: all that is said of one entry. */
import type { BlockContent } from "mdast";
import type { Documentation, Item } from "../outline/documentation.js";
import type { Entry } from "../outline/outline.js";
import type { Targets } from "../outline/targets.js";
import type { Target } from "../prose/to-mdast.js";
import { wordsIn } from "./contents.js";
import { escapeHtml, linkHtml } from "./escape.js";
import { MAX_DERIVED, inheritancePicture } from "./hierarchy.js";
import { signatureHtml } from "./highlight.js";
import { proseHtml } from "./prose.js";

const targetHtml = ({ title, href }: Target): string => linkHtml(href, escapeHtml(title));

/** `level` is that of the headings within. */
export function detailsOf(entry: Entry, documentation: Documentation, targets: Targets, level: number): object {
  const { signature, language, source } = documentation;
  const item = ({ name, type, direction, text }: Item): object => ({
    name: escapeHtml(name),
    type: proseHtml(type),
    direction: escapeHtml(direction),
    text: proseHtml(text),
  });
  const lists = {
    "Type parameters": documentation.typeParameters,
    Parameters: documentation.parameters,
    Returns: documentation.returns,
    Value: documentation.value,
    Exceptions: documentation.exceptions,
  };
  const texts: Record<string, BlockContent[]> = {
    Remarks: documentation.remarks,
    "": documentation.notes,
    Examples: documentation.examples,
  };
  const { hierarchy, interfaces, derived } = documentation.relations;
  const isInterface = entry.kind === "interface";
  const facts = {
    ...Object.fromEntries(documentation.facts.map(([label, text]) => [label, [`<code>${escapeHtml(text)}</code>`]])),
    Implements: interfaces.map(targetHtml),
    // The picture has room for a few heirs.
    [isInterface ? "Implemented by" : "Derived"]:
      isInterface || derived.length > MAX_DERIVED ? derived.map(targetHtml) : [],
    Requires: documentation.requires.map(proseHtml),
    Source: source ? [targetHtml(source)] : [],
  };
  const present = <T>(parts: Record<string, T[]>): [string, T[]][] =>
    Object.entries(parts).filter(([, list]) => list.length > 0);
  return {
    level,
    deprecated: entry.isDeprecated && { text: proseHtml(documentation.deprecation) },
    isTopic: documentation.hasHeadings,
    summary: proseHtml(documentation.summary),
    signature:
      signature &&
      signatureHtml(
        targets.inCode(signature, entry),
        language,
        entry.construct.attributes.name ?? "",
        lists.Parameters.map(({ name }) => name),
      ),
    picture: inheritancePicture(hierarchy, entry.title, isInterface ? [] : derived) ?? false,
    facts: present(facts).map(([label, links]) => ({ label, links, count: links.length, isLong: links.length > 12 })),
    // The signature links its types already, so a list without words would only repeat it.
    lists: present(lists)
      .filter(
        ([label, items]) => label === "Exceptions" || signature === "" || items.some((each) => addsTo(signature, each)),
      )
      .map(([label, items]) => ({ label, items: items.map(item) })),
    texts: present(texts).map(([label, blocks]) => ({ label, text: proseHtml(blocks) })),
    seeAlso: documentation.seeAlso.map(proseHtml),
  };
}

function addsTo(signature: string, { name, type, text }: Item): boolean {
  const squeezed = (code: string): string => code.replace(/\s/g, "");
  const typeName = squeezed(type.map(wordsIn).join(""));
  return text.length > 0 || !signature.includes(name) || !squeezed(signature).includes(typeName);
}
