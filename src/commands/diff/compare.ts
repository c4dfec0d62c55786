/** Turns two sides' APIs into the list of changes. */
import type { Finding } from "../../model/diff-api.js";
import { compareText } from "../../model/order.js";
import { structureOf } from "../../model/tree.js";
import type { Api, Entry } from "./api.js";
import type { Change } from "./change.js";
import { deprecationOf, signatureOf, summaryOf, titleOf } from "./describe.js";
import { Pairing, assemblyOf } from "./pairing.js";

/** In the order of their assemblies and names. */
export function changesBetween(before: Api, after: Api): Change[] {
  const pairing = new Pairing(before, after);
  const changes: Change[] = [];
  const note = (old: Entry | undefined, now: Entry | undefined, findings: readonly Finding[]): void => {
    const change = changeOf(old, now, findings, now ? after : before);
    // An assembly goes by its new name, so that its changes stay together.
    const home = old && !now ? pairing.assemblies.get(assemblyOf(old)) : undefined;
    if (change) changes.push({ ...change, assembly: home?.attributes.name ?? change.assembly });
  };
  for (const old of before.entries) {
    const now = pairing.successors.get(old);
    if (now) note(old, now, [...pairing.findings(old, now), ...moveOf(old, now, pairing)]);
    else if (!old.parent || pairing.successors.has(old.parent)) note(old, undefined, removalOf(old, after, pairing));
  }
  for (const now of after.entries) {
    if (pairing.predecessors.has(now) || (now.parent && !pairing.predecessors.has(now.parent))) continue;
    note(undefined, now, additionOf(now, pairing));
  }
  return changes.sort(
    (a, b) => compareText(a.assembly, b.assembly) || compareText(a.title, b.title) || compareText(a.id, b.id),
  );
}

function removalOf(old: Entry, after: Api, pairing: Pairing): Finding[] {
  const verdict = (after.rulesFor(old.declaration) ?? old.rules).removed(old.shape, pairing.contextOf(old, undefined));
  const reason = after.unreachable.has(old.id) ? "it is no longer public" : "it was removed";
  return verdict === "none" ? [] : [verdict ?? { breaking: true, reason }];
}

function additionOf(now: Entry, pairing: Pairing): Finding[] {
  const isCopy = now.parts[0].construct.attributes["copy-of"] !== undefined;
  if (isCopy && pairing.wasInherited(now)) return [];
  const verdict = now.rules.added(now.shape, pairing.contextOf(undefined, now));
  return verdict === "none" ? [] : [verdict ?? { breaking: false, reason: "it was added" }];
}

/** Only projects are things that a caller refers to: loose files are grouped by where they happen to lie. */
function moveOf(old: Entry, now: Entry, { assemblies }: Pairing): Finding[] {
  const [from, to] = [assemblyOf(old), assemblyOf(now)];
  const home = assemblies.get(from);
  if (old.parent || home === to || from.attributes.project === undefined || to.attributes.project === undefined)
    return [];
  const reason = `it moved from ${from.attributes.name} to ${to.attributes.name}`;
  const isStillReached =
    home && structureOf(home, "dependency").some(({ attributes }) => attributes.project === to.attributes.project);
  return isStillReached
    ? [{ breaking: false, reason: `${reason}, which breaks callers that are already built unless it is forwarded` }]
    : [{ breaking: true, reason }];
}

/** `api` is the side that gives its place. */
function changeOf(
  old: Entry | undefined,
  now: Entry | undefined,
  findings: readonly Finding[],
  api: Api,
): Change | undefined {
  const deprecation = now && (!old || deprecationOf(old) === undefined) ? deprecationOf(now) : undefined;
  if (findings.length === 0 && (!old || deprecation === undefined)) return undefined;
  const [first, last] = [old ?? now, now ?? old] as [Entry, Entry];
  const reasons = new Set(findings.map(({ reason }) => reason));
  if (deprecation !== undefined)
    reasons.add(deprecation === "" ? "it is deprecated" : `it is deprecated: ${deprecation}`);
  const { construct, file } = last.declaration;
  const summary = summaryOf(last);
  return {
    assembly: assemblyOf(last).attributes.name ?? "",
    id: first.id,
    change: !old ? "added" : !now ? "removed" : findings.length > 0 ? "changed" : "deprecated",
    breaking: findings.some(({ breaking }) => breaking),
    reason: [...reasons].join("; "),
    old: old ? signatureOf(old) : null,
    new: now ? signatureOf(now) : null,
    file: api.side.shownName(file.attributes.name ?? ""),
    line: Number(construct.attributes.linenum ?? 1),
    title: titleOf(first),
    ...(summary !== "" && { summary }),
    ...(deprecation !== undefined && { deprecation }),
  };
}
