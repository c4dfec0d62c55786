/** How the reports for people sort the changes, and what they conclude from them. */
import type { Change } from "../change.js";

export interface Section {
  heading: string;
  changes: Change[];
}

const HEADINGS = { breaking: "Breaking", deprecated: "Deprecated", added: "Added", changed: "Changed" } as const;

export type Category = keyof typeof HEADINGS;

/** Each change is in one category, the gravest that fits it. */
export function categoryOf({ breaking, change, deprecation }: Change): Category {
  if (breaking) return "breaking";
  if (change === "added") return "added";
  return change === "deprecated" || deprecation !== undefined ? "deprecated" : "changed";
}

/** Gravest first, and none that is empty. */
export function sectionsOf(changes: readonly Change[]): Section[] {
  return Object.entries(HEADINGS)
    .map(([category, heading]) => ({ heading, changes: changes.filter((each) => categoryOf(each) === category) }))
    .filter((section) => section.changes.length > 0);
}

/** The step of Semantic Versioning. A break that is accepted is still a break to those who upgrade. */
export function versionStepOf(changes: readonly Change[]): "major" | "minor" | "patch" {
  if (changes.some(({ breaking }) => breaking)) return "major";
  return changes.length > 0 ? "minor" : "patch";
}

/** Such as `2 breaking, 1 added`. */
export function tallyOf(sections: readonly Section[]): string {
  return sections.map(({ heading, changes }) => `${changes.length} ${heading.toLowerCase()}`).join(", ");
}

export function hasSeveralAssemblies(changes: readonly Change[]): boolean {
  return changes.some(({ assembly }) => assembly !== changes[0]?.assembly);
}

/** The reason, or "" if it only repeats the kind of change. */
export function explanationOf({ change, reason }: Change): string {
  return reason === `it was ${change}` ? "" : reason;
}

/** Users' text must not steer a terminal or pass for another line of the report. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
