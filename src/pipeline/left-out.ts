/** The one notice of what a walk found and did not document. */
import { addTo } from "../model/declarations.js";
import type { LeftOut } from "../model/plan.js";
import type { Session } from "./session.js";

const WORDS_SHOWN = 4;

export function noteLeftOut(leftOut: readonly LeftOut[], { workspace }: Session): void {
  if (leftOut.length === 0) return;
  const byKind = new Map<string, LeftOut[]>();
  for (const each of leftOut) addTo(byKind, each.kind, each);
  const groups = [...byKind].map(([kind, group]) => {
    const reasons = shortList(group.flatMap(({ reason }) => reason ?? []));
    return `${shortList(group.map(({ name }) => name))} (${reasons === "" ? kind : `${kind}: ${reasons}`})`;
  });
  workspace.log.add("skipped-input", `left out ${groups.join("; ")}; --all-projects documents these too`);
}

export function noteUnusedSetups({ settings, workspace, unusedSetups: [path] = [] }: Session): void {
  if (path === undefined || settings.guides.length > 0) return;
  workspace.log.add(
    "skipped-input",
    `give ${workspace.displayPath(path)} as PATH to build the manual that it describes`,
  );
}

function shortList(words: readonly string[]): string {
  const distinct = [...new Set(words)];
  const more = distinct.length > WORDS_SHOWN ? ` and ${distinct.length - WORDS_SHOWN} more` : "";
  return distinct.slice(0, WORDS_SHOWN).join(", ") + more;
}
