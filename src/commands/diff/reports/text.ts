/** The changes for a terminal. */
import type { Change } from "../change.js";
import { explanationOf, hasSeveralAssemblies, oneLine, sectionsOf, tallyOf, versionStepOf } from "./sections.js";

export function textReport(changes: readonly Change[], accepted: ReadonlySet<Change>): string {
  if (changes.length === 0) return "No changes to the API.\n";
  const sections = sectionsOf(changes);
  const namesAssembly = hasSeveralAssemblies(changes);
  const blocks = sections.map(({ heading, changes }) => {
    return `${heading}\n${changes.map((change) => entryOf(change, accepted.has(change), namesAssembly)).join("")}\n`;
  });
  const excused = accepted.size > 0 ? ` (${accepted.size} accepted)` : "";
  return `${blocks.join("")}${tallyOf(sections)}${excused}. Version step: ${versionStepOf(changes)}.\n`;
}

/** Its first line is also an entry for a file of accepted changes. */
function entryOf(change: Change, isAccepted: boolean, namesAssembly: boolean): string {
  const explanation = explanationOf(change);
  const showsSignatures = change.old !== null && change.new !== null && change.old !== change.new;
  const details = [
    ...(explanation === "" ? [] : [explanation]),
    ...(showsSignatures ? [`- ${change.old}`, `+ ${change.new}`] : []),
    `at ${change.file}:${change.line}${namesAssembly ? ` in ${change.assembly}` : ""}`,
  ];
  const head = `  ${change.change} ${oneLine(change.title)}${isAccepted ? "  # accepted" : ""}\n`;
  return head + details.map((line) => `      ${oneLine(line)}\n`).join("");
}
