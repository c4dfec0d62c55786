/** The one notice of what a walk found and did not document. */
import { addTo } from "../model/declarations.js";
import type { LeftOut } from "../model/plan.js";
import type { Session } from "./session.js";

const NAMES_SHOWN = 4;

export function noteLeftOut(leftOut: readonly LeftOut[], { workspace }: Session): void {
  if (leftOut.length === 0) return;
  const byCause = new Map<string, string[]>();
  for (const { name, kind, reason } of leftOut) addTo(byCause, reason ? `${kind}: ${reason}` : kind, name);
  const groups = [...byCause].map(([cause, names]) => {
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
    return `${names.slice(0, NAMES_SHOWN).join(", ")}${more} (${cause})`;
  });
  workspace.log.add("skipped-input", `left out ${groups.join("; ")}; --all-projects documents these too`);
}
