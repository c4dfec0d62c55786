import type { Links } from "../../model/links.js";
import { type Element, structureOf } from "../../model/tree.js";
import { holdsGuides } from "../../model/vocabulary.js";
import { documentedIn } from "../referenced.js";
import type { Session } from "../session.js";

/** Whether a build has several assemblies with pages of their own, which the tree and the options alone decide. */
export function isDivisible(doc: Element, links: Links, { settings, addresses }: Session): boolean {
  const { format, layout = "assembly", plugins, since, reference, xref, setups, templates, openapiConfig } = settings;
  const assemblies = documentedIn(doc);
  return (
    assemblies.filter((each) => !holdsGuides(each)).length > 1 &&
    // Otherwise every edit could reach every page.
    assemblies.some((each) => structureOf(each, "file").some((file) => links.canRecomment(file))) &&
    format.every((each) => each === "markdown") &&
    layout === "assembly" &&
    [plugins || [], since ?? [], reference ?? [], xref ?? [], [...setups]].every(({ length }) => length === 0) &&
    [templates, openapiConfig, addresses].every((each) => each === undefined) &&
    structureOf(doc, "external").length === 0 &&
    // Linking drops some of what several frameworks declare, but may still go by it.
    assemblies.every((each) => each.attributes.handled !== "true" && structureOf(each, "variant").length === 0)
  );
}
