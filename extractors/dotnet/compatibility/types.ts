/** Compares two versions of a type, leaving its members aside. */
import type { Finding } from "../../../src/plugin.js";
import { breaks, harmless, leftOpen, mayBeSame, shown, toggled } from "./findings.js";
import type { BaseShape, TypeShape } from "./shape.js";
import { compareSignatures } from "./signatures.js";

export function compareTypes(old: TypeShape, now: TypeShape): Finding[] {
  if (old.kind !== now.kind) return [breaks(`it changed from ${old.kind} to ${now.kind}`)];
  const record = { breaking: old.isDerivable, reason: "it is now a record" };
  return [
    ...(old.access === now.access ? [] : [{ breaking: now.access !== "public", reason: `it is now ${now.access}` }]),
    ...compareUses(old, now),
    ...toggled(old.isReadonly, now.isReadonly, harmless("it is now readonly"), breaks("it is no longer readonly")),
    ...toggled(old.isRecord, now.isRecord, record, breaks("it is no longer a record")),
    ...toggled(old.isFlags, now.isFlags, breaks("it is now a set of flags"), breaks("it is no longer a set of flags")),
    ...compareBases(old, now),
    ...compareSignatures(old, now, old.kind === "delegate"),
  ];
}

/** Whether it can still be constructed and derived from. */
function compareUses(old: TypeShape, now: TypeShape): Finding[] {
  if (!old.isStatic !== !now.isStatic)
    return [now.isStatic ? breaks("it is now static") : harmless("it is no longer static")];
  const sealed = { breaking: old.isDerivable, reason: "it is now sealed" };
  const abstract = { breaking: old.isDerivable || !!old.isSealed, reason: "it is now abstract" };
  const findings = [
    ...toggled(old.isSealed, now.isSealed, sealed, harmless("it is no longer sealed")),
    ...toggled(old.isAbstract, now.isAbstract, abstract, harmless("it is no longer abstract")),
  ];
  const [before, after] = [old.defaultConstructor, now.defaultConstructor];
  if (before?.isImplicit && !after) findings.push(breaks("it lost its implicit constructor without parameters"));
  else if (before?.access === "public" && after?.access === "protected" && before.isImplicit && !now.isAbstract)
    findings.push(breaks("its constructor without parameters is now protected"));
  else if (old.isDerivable && !now.isDerivable && !now.isSealed && (after || now.kind === "interface"))
    findings.push(breaks("it has an abstract member that other assemblies cannot implement"));
  return findings;
}

function compareBases(old: TypeShape, now: TypeShape): Finding[] {
  const lost = without(old.bases, now.bases);
  const gained = without(now.bases, old.bases);
  const ofLost = lost.map((base) => {
    const reason = `it no longer ${base.isClass ? "derives from" : "implements"} ${shown(base)}`;
    const unknown = gained.find((each) => mayBeSame(each, base) || (each.isUnknown && (each.isClass || !base.isClass)));
    return unknown ? leftOpen(reason, shown(unknown)) : breaks(reason);
  });
  const ofGained = gained.map((base) => {
    const reason = `it now ${base.isClass ? "derives from" : "implements"} ${shown(base)}`;
    if (old.kind !== "interface" || !old.isDerivable) return harmless(reason);
    const unknown = base.isUnknown ? base : lost.find(({ isUnknown }) => isUnknown);
    return unknown ? leftOpen(reason, shown(unknown)) : breaks(`${reason}, which its implementers must too`);
  });
  return [...ofLost, ...ofGained];
}

export function without(bases: readonly BaseShape[], others: readonly BaseShape[]): BaseShape[] {
  const signatures = new Set(others.map(({ signature }) => signature));
  return bases.filter(({ signature }) => !signatures.has(signature));
}
