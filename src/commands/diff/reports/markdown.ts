/** The changes as release notes. They start at level 2, to go under the release's own title. */
import type { PhrasingContent } from "mdast";
import { addTo } from "../../../model/declarations.js";
import { codeSpan, inlineMarkdown } from "../../../stages/render/markdown/serialise.js";
import type { Change } from "../change.js";
import { explanationOf, hasSeveralAssemblies, oneLine, sectionsOf, tallyOf, versionStepOf } from "./sections.js";

/** In a release or a comment, GitHub notifies `@name` and links `#1`, unless an element splits them. */
const MENTION = /(@(?=\w)|#(?=\d))/;

/** For the entries whose heading does not say what happened. */
const VERBS = { added: "Added", removed: "Removed", changed: "Changed", deprecated: "Deprecated" } as const;

export function markdownReport(changes: readonly Change[]): string {
  const sections = sectionsOf(changes);
  const tally = changes.length > 0 ? `Changes to the API: ${tallyOf(sections)}.` : "No changes to the API.";
  const namesAssemblies = hasSeveralAssemblies(changes);
  const blocks = sections.flatMap(({ heading, changes }) => [
    `## ${heading}`,
    ...(namesAssemblies ? listsByAssembly(changes) : [listOf(changes)]),
  ]);
  return `${[`${tally} Version step: **${versionStepOf(changes)}**.`, ...blocks].join("\n\n")}\n`;
}

function listsByAssembly(changes: readonly Change[]): string[] {
  const groups = new Map<string, Change[]>();
  for (const change of changes) addTo(groups, change.assembly, change);
  return [...groups].flatMap(([assembly, group]) => [`### ${prose(assembly)}`, listOf(group)]);
}

function listOf(changes: readonly Change[]): string {
  return changes.map(itemOf).join("\n");
}

function itemOf(change: Change): string {
  const note = prose(noteOf(change));
  const item = `- ${change.breaking || change.change === "removed" ? `${VERBS[change.change]} ` : ""}${code(change.title)}${note && `: ${note}`}`;
  if (change.change !== "changed" || change.new === null || change.new === change.old) return item;
  return `${item}\n    - Now ${code(change.new)}`;
}

/** What the heading above the change does not already say. */
function noteOf(change: Change): string {
  if (change.change === "deprecated") return change.deprecation ?? "";
  const explanation = explanationOf(change);
  if (change.change !== "added" || !change.summary) return explanation;
  if (change.breaking) return explanation;
  return explanation ? `${change.summary} (${explanation})` : change.summary;
}

function code(text: string): string {
  return codeSpan(oneLine(text), false);
}

function prose(text: string): string {
  const pieces = oneLine(text).split(MENTION);
  return inlineMarkdown(
    pieces.map((value, index): PhrasingContent => {
      return index % 2 === 0 ? { type: "text", value } : { type: "html", value: `<span>${value}</span>` };
    }),
  );
}
