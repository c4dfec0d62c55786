/** The changes as findings at a line, for code scanning and GitHub Actions. */
import type { Severity } from "../../../model/diagnostics/catalogue.js";
import type { PlacedFinding } from "../../reports/sarif.js";
import type { Change } from "../change.js";
import { type Category, categoryOf, oneLine, sectionsOf } from "./sections.js";

const RULES: Record<Category, { severity: Severity; meaning: string }> = {
  breaking: { severity: "error", meaning: "A change to the API can break code that uses it." },
  deprecated: { severity: "warning", meaning: "A declaration of the API is newly deprecated." },
  added: { severity: "info", meaning: "A declaration is new in the API." },
  changed: {
    severity: "info",
    meaning: "A declaration of the API changed in a way that is not known to break its users.",
  },
};

const codeOf = (category: string): string => `api-${category}`;

export const MEANINGS = new Map(Object.entries(RULES).map(([category, { meaning }]) => [codeOf(category), meaning]));

/** Gravest first, since GitHub shows only the first annotations of a step. */
export function findingsOf(changes: readonly Change[], accepted: ReadonlySet<Change>): PlacedFinding[] {
  return sectionsOf(changes)
    .flatMap((section) => section.changes)
    .map((change) => {
      const category = categoryOf(change);
      const isAccepted = accepted.has(change);
      return {
        severity: isAccepted ? "info" : RULES[category].severity,
        code: codeOf(category),
        message: oneLine(`${change.title}: ${change.reason}${isAccepted ? " (accepted)" : ""}`),
        file: change.file,
        line: Math.max(1, change.line),
      };
    });
}
