/** Which changes to native declarations stop a caller's source from compiling, or from meaning what it did. */
import type { DiffContext, Finding } from "../../../src/plugin.js";
import { CONSTRUCTOR } from "../binding/scopes.js";
import type { NativeShape, Trait } from "./shapes.js";
import { breaks, compareParameters, compareTypes, harmless } from "./signatures.js";

type Context = DiffContext<NativeShape>;

/** What it means to gain each trait, and to lose it. */
const TRAITS: [Trait, gained: Finding | undefined, lost: Finding | undefined][] = [
  ["protected", breaks("is now protected"), harmless("is now public")],
  ["explicit", breaks("is now explicit"), harmless("is no longer explicit")],
  ["deleted", breaks("is now deleted"), harmless("is no longer deleted")],
  ["final", breaks("is now final"), harmless("is no longer final")],
  ["pure", breaks("is now pure virtual"), harmless("is no longer pure virtual")],
  ["constexpr", harmless("is now constexpr"), undefined],
  ["scoped", breaks("is now an enum class"), breaks("is no longer an enum class")],
  ["opaque", breaks("its definition is no longer public"), undefined],
  ["default-constructible", undefined, breaks("can no longer be constructed without arguments")],
];
const WHOLE_NUMBER = /^-?\d+$/;

export function compareNative(old: NativeShape, now: NativeShape, { oldParent }: Context): Finding[] {
  if (old.traits.has("deleted") && now.traits.has("deleted")) return [];
  if (old.form !== now.form) return compareForms(old, now);
  const isOverridable = old.traits.has("virtual") && !old.traits.has("final") && !oldParent?.traits.has("final");
  const flow = old.form === "function" && !isOverridable ? "out" : "exact";
  const types = compareTypes(old.form === "function" ? "the result type" : "the type", old.type, now.type, flow);
  return [
    ...compareTraits(old, now, isOverridable),
    ...compareTemplates(old, now),
    // An enum's underlying type shows in its size, but hardly in source.
    ...(old.form === "enum" ? types.map(({ reason }) => harmless(reason)) : types),
    ...compareCalls(old, now, isOverridable),
    ...compareValues(old, now),
    ...compareBases(old, now),
    ...[...now.duties]
      .filter(([key]) => !old.duties.has(key))
      .map(([, title]) => breaks(`derived classes must now define the private ${title}`)),
  ];
}

export function addedNative({ traits }: NativeShape, { oldParent }: Context): Finding | "none" | undefined {
  if (!oldParent || oldParent.form === "alias") return oldParent && "none";
  if (traits.has("deleted"))
    return traits.has("implicit")
      ? breaks("the member that the compiler supplied is now deleted")
      : harmless("a deleted overload was added; calls that match it best no longer compile");
  if (traits.has("pure") && !traits.has("implicit"))
    return breaks("derived classes must define this new pure virtual function");
  return traits.has("override") ? "none" : undefined;
}

/** `overloads` are the new side's declarations of its name. */
export function removedNative(
  old: NativeShape,
  overloads: readonly NativeShape[],
  context: Context,
): Finding | "none" | undefined {
  const { traits, key, parameters } = old;
  const { newParent } = context;
  if (traits.has("deleted")) return "none";
  if (newParent?.form === "alias") return harmless("its type is now an alias, whose members are not compared");
  if (overloads.some((each) => each.key === key && each.traits.has("internal")))
    return breaks("is no longer accessible");
  if (traits.has("override")) return "none";
  if (traits.has("implicit") && !traits.has("virtual") && newParent && !newParent.traits.has("opaque")) {
    const isConstructor = old.family.endsWith(CONSTRUCTOR) && parameters?.length === 0;
    const isSupplied = isConstructor
      ? newParent.traits.has("default-constructible")
      : !overloads.some((each) => each.traits.has("implicit") && each.parameters?.length);
    if (isSupplied) return harmless("the compiler or another overload now supplies it");
  }
  const fits = (each: NativeShape): boolean =>
    !each.traits.has("internal") &&
    !each.traits.has("deleted") &&
    !compareNative(old, each, context).some(({ breaking }) => breaking);
  return overloads.some(fits) ? harmless("another overload takes its calls, as far as the types are known") : undefined;
}

function compareForms(old: NativeShape, now: NativeShape): Finding[] {
  const reason = `changed from ${old.form} to ${now.form}`;
  if (old.form === "alias" || now.form === "alias") return [harmless(`${reason}; whether that breaks is not known`)];
  const isValue = ({ form, parameters }: NativeShape): boolean =>
    form === "enumerator" || form === "variable" || (form === "macro" && !parameters);
  if (old.parameters && now.parameters) return [harmless(reason), ...compareCalls(old, now, false)];
  if (old.traits.has("opaque")) return [];
  return isValue(old) && isValue(now) ? [harmless(reason), ...compareValues(old, now)] : [breaks(reason)];
}

function compareTraits(old: NativeShape, now: NativeShape, isOverridable: boolean): Finding[] {
  const gains = (trait: Trait): boolean => !old.traits.has(trait) && now.traits.has(trait);
  const loses = (trait: Trait): boolean => old.traits.has(trait) && !now.traits.has(trait);
  const findings = TRAITS.flatMap(([trait, gained, lost]) => (gains(trait) ? gained : loses(trait) ? lost : []) ?? []);
  if (gains("static")) findings.push(harmless("is now static"));
  if (loses("static")) findings.push(breaks("is no longer static"));
  if (gains("virtual")) findings.push(harmless("is now virtual"));
  if (loses("virtual")) findings.push({ breaking: isOverridable, reason: "is no longer virtual" });
  if (gains("noexcept")) findings.push({ breaking: isOverridable, reason: "is now noexcept" });
  if (loses("noexcept")) findings.push(harmless("is no longer noexcept"));
  if (loses("constexpr")) findings.push({ breaking: old.form === "function", reason: "is no longer constexpr" });
  return findings;
}

function compareTemplates(old: NativeShape, now: NativeShape): Finding[] {
  const [before, after] = [old.templateParameters, now.templateParameters];
  if (!before && !after) return [];
  if (!after) return [breaks("is no longer a template")];
  if (!before) return [{ breaking: old.form !== "function", reason: "is now a template" }];
  // A call need not give what its arguments show.
  const used = now.parameters?.flatMap(({ type }) => type?.written.match(/\w+/g) ?? []) ?? [];
  const listed = after.map((parameter, index) =>
    index >= before.length && used.includes(parameter.name ?? "") ? { ...parameter, default: "deduced" } : parameter,
  );
  return compareParameters("template parameter", before, listed, false);
}

function compareCalls(old: NativeShape, now: NativeShape, isOverridable: boolean): Finding[] {
  if (!old.parameters && !now.parameters) return [];
  if (!old.parameters || !now.parameters) return [breaks(`${now.parameters ? "now" : "no longer"} takes arguments`)];
  const findings = compareParameters("parameter", old.parameters, now.parameters, isOverridable);
  if (old.qualifiers === now.qualifiers || now.traits.has("static")) return findings;
  const acceptsMore = now.qualifiers === `const${old.qualifiers}` && !isOverridable;
  const reason = `its qualifiers changed from ${old.qualifiers || "none"} to ${now.qualifiers || "none"}`;
  return [...findings, { breaking: !acceptsMore, reason }];
}

/** A constant or a macro is there to be changed, as a version's number is. An enumerator's number is stored and sent. */
function compareValues({ form, value: old }: NativeShape, { value: now }: NativeShape): Finding[] {
  if (old === undefined || now === undefined || old === now) return [];
  const reason = `the value changed from ${old} to ${now}`;
  if (form !== "enumerator") return [harmless(reason)];
  const isKnown = WHOLE_NUMBER.test(old) && WHOLE_NUMBER.test(now);
  return [isKnown ? breaks(reason) : harmless(`${reason}; whether that is another number is not known`)];
}

function compareBases(old: NativeShape, now: NativeShape): Finding[] {
  const before = new Set(old.bases.map(({ key }) => key));
  const after = new Map(now.bases.map((base) => [base.key, base]));
  const added = now.bases.filter(({ key }) => !before.has(key));
  const findings = old.bases.flatMap(({ key, title, isPublic }) => {
    const kept = after.get(key);
    if (kept) return isPublic && !kept.isPublic ? breaks(`the base ${title} is no longer public`) : [];
    const reason = `no longer derives from ${title}`;
    const isExtended = key.endsWith(">") && added.some((base) => base.key.startsWith(`${key.slice(0, -1)},`));
    if (isExtended)
      return harmless(`its base ${title} has further template arguments; whether that breaks is not known`);
    const unknown = added.find(({ isKnown }) => !isKnown);
    return unknown ? harmless(`${reason}, unless through ${unknown.title}, which is not known`) : breaks(reason);
  });
  return [...findings, ...added.map(({ title }) => harmless(`now derives from ${title}`))];
}
