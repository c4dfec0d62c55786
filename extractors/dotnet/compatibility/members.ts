/** Judges a member that changed, came or went. */
import type { Finding } from "../../../src/plugin.js";
import { splitSignature, substitute } from "../ids.js";
import { breaks, compareValues, harmless, leftOpen, shown, toggled } from "./findings.js";
import type { MemberShape, TypeShape, TypeUse } from "./shape.js";
import { compareSignatures } from "./signatures.js";
import { without } from "./types.js";

/** The member's type on each side. */
export interface Holders {
  old: TypeShape | undefined;
  now: TypeShape | undefined;
}

export function compareMembers(old: MemberShape, declared: MemberShape, holders: Holders): Finding[] {
  if (old.kind !== declared.kind) return [breaks(`it changed from ${old.kind} to ${declared.kind}`)];
  const now = old.holder === declared.holder ? declared : asInherited(declared, holders.now);
  const isDerivable = holders.old?.isDerivable ?? false;
  const isOverridden = isDerivable && (old.dispatch ?? "fixed") !== "fixed";
  const isField = old.kind === "field";
  return [
    ...compareAccess("it is", old.access, now.access, isOverridden),
    ...toggled(old.isStatic, now.isStatic, breaks("it is now static"), breaks("it is no longer static")),
    ...toggled(
      old.isReadonly,
      now.isReadonly,
      { breaking: isField, reason: "it is now readonly" },
      harmless("it is no longer readonly"),
    ),
    ...toggled(old.isRequired, now.isRequired, breaks("it is now required"), harmless("it is no longer required")),
    ...compareDispatch(old, now, isDerivable),
    ...compareAccessors(old, now, isOverridden),
    ...compareSignatures(old, now, isOverridden),
    ...compareValues("the value", old.value, now.value),
  ];
}

/** A member that moved to a generic base, with the type arguments that its heir gives. */
function asInherited(member: MemberShape, heir: TypeShape | undefined): MemberShape {
  const bases = heir?.bases.map(({ signature }) => splitSignature(signature));
  const args = bases?.find(({ definition }) => definition === member.holder)?.args ?? [];
  const given = (type: TypeUse): TypeUse => ({ ...type, signature: substitute(type.signature, args) });
  return {
    ...member,
    type: member.type && given(member.type),
    parameters: member.parameters?.map((parameter) => ({ ...parameter, type: given(parameter.type) })),
    typeParameters: member.typeParameters?.map((each) => ({ ...each, constraints: each.constraints.map(given) })),
  };
}

/** An override must repeat the access, so even widening it breaks. */
function compareAccess(subject: string, old: string, now: string, isOverridden: boolean): Finding[] {
  return old === now ? [] : [{ breaking: now !== "public" || isOverridden, reason: `${subject} now ${now}` }];
}

function compareDispatch(old: MemberShape, now: MemberShape, isDerivable: boolean): Finding[] {
  if (!old.dispatch || !now.dispatch || old.dispatch === now.dispatch) return [];
  if ((old.isDispatchAssumed || now.isDispatchAssumed) && old.dispatch !== "fixed" && now.dispatch !== "fixed")
    return [];
  if (now.dispatch === "abstract") return [{ breaking: isDerivable, reason: "it is now abstract" }];
  if (now.dispatch === "fixed") return [{ breaking: isDerivable, reason: "it can no longer be overridden" }];
  if (old.dispatch === "abstract") return [harmless("it is no longer abstract")];
  if (old.isOverride) return [harmless("it is no longer sealed")];
  return [{ breaking: isDerivable, reason: "it is now virtual, and compiled callers may pass its overrides by" }];
}

function compareAccessors(old: MemberShape, now: MemberShape, isOverridden: boolean): Finding[] {
  const [before, after] = [old.accessors, now.accessors];
  if (!before || !after) return [];
  const findings: Finding[] = [];
  for (const [name, access] of before) {
    const kept = after.get(name);
    // An override inherits the accessors that it leaves out.
    if (!kept && !now.isOverride) findings.push(breaks(`it lost its ${name} accessor`));
    if (kept && old.access === now.access)
      findings.push(...compareAccess(`its ${name} accessor is`, access, kept, isOverridden));
  }
  for (const name of after.keys()) {
    if (before.has(name) || old.isOverride) continue;
    findings.push({ breaking: isOverridden && now.dispatch === "abstract", reason: `it has a new ${name} accessor` });
  }
  return findings;
}

export function addedMember(member: MemberShape, { old }: Holders): Finding | "none" | undefined {
  if (isDefaultConstructor(member) && old?.defaultConstructor?.isImplicit) return "none";
  if (old?.isDerivable && member.dispatch === "abstract")
    return breaks(
      old.kind === "interface"
        ? "it was added, and implementers lack it"
        : "it was added as abstract, and derived classes lack it",
    );
  if (member.isOverride)
    return old?.isDerivable && member.dispatch === "fixed" ? breaks("it can no longer be overridden") : "none";
  if (member.isRequired) return breaks("it was added as required, and callers do not set it");
  if (member.kind === "field" && !member.isStatic && old?.hasOnlyPublicFields)
    return breaks("it was added to a struct that callers may initialise field by field");
  return undefined;
}

export function removedMember(member: MemberShape, { old, now }: Holders): Finding | "none" | undefined {
  // Without a verdict, it is compared with the member that is now inherited in its place.
  if (member.isOverride) return member.overridesAbstract && old?.isDerivable && now?.isAbstract ? undefined : "none";
  if (member.kind === "constructor") {
    const implicit = isDefaultConstructor(member) && now?.defaultConstructor?.isImplicit;
    return implicit ? "none" : undefined;
  }
  const gained = old && now ? without(now.bases, old.bases) : [];
  const unknown = gained.find(({ isUnknown, isClass }) => isUnknown && (isClass || now?.kind === "interface"));
  return unknown && leftOpen("it was removed, unless it is now inherited", shown(unknown));
}

function isDefaultConstructor({ kind, parameters }: MemberShape): boolean {
  return kind === "constructor" && parameters?.length === 0;
}
