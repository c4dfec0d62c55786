/** What differs between two shapes, apart from the paths that lead to them. */
import type { Finding } from "../../../src/plugin.js";
import { isSpecial } from "../names.js";
import { compareCalls, compareSignatures, compareTypes, compareValues } from "./calls.js";
import { breaks, harmless, within } from "./findings.js";
import type { AttributeShape, ClassShape, FunctionShape, Shape, Signature } from "./shape.js";

/** `object` has them, so a class that drops one still answers to it. */
const OF_OBJECT =
  /^__(?:repr|str|format|eq|ne|hash|new|init_subclass|[gs]etstate|reduce(?:_ex)?|dir|sizeof|(?:set|del)attr|getattribute|post_init|attrs_\w+|del)__$/;
const VERSION = /^_*version(?:_info|_tuple)?_*$/i;
const NO_ARGUMENTS: Signature = { parameters: [], returns: undefined };

export function compareShapes(old: Shape, now: Shape): Finding[] {
  if (old.kind === "outside") return [];
  if (now.kind === "outside") return [harmless(`it is now \`${now.source}\`, which is outside the sources`)];
  if (old.kind === "function" && now.kind === "function") return compareFunctions(old, now);
  if (old.kind === "class" && now.kind === "class") return compareClasses(old, now);
  if (isAttribute(old) && isAttribute(now)) return compareAttributes(old, now, VERSION.test(old.name));
  return old.kind === now.kind ? [] : [breaks(`it changes from ${withArticle(old)} to ${withArticle(now)}`)];
}

function isAttribute(shape: Shape): shape is Shape & AttributeShape {
  return shape.kind === "attribute" || shape.kind === "property";
}

function withArticle({ kind }: Shape): string {
  return `${kind === "attribute" ? "an" : "a"} ${kind}`;
}

function compareFunctions(old: FunctionShape, now: FunctionShape): Finding[] {
  const findings = compareCalls(old, now);
  if (old.isAsync !== now.isAsync) findings.push(breaks(now.isAsync ? "it is now async" : "it is no longer async"));
  if (!old.needsInstance && now.needsInstance) findings.push(breaks("it can no longer be called on the class"));
  if (old.needsInstance && !now.needsInstance) findings.push(harmless("it no longer needs an instance"));
  if (!old.isAbstract && now.isAbstract) findings.push(breaks("it is now abstract"));
  return findings;
}

function compareAttributes(old: AttributeShape, now: AttributeShape, isVersion: boolean): Finding[] {
  const findings = isVersion ? [] : compareValues("its value", old.value, now.value);
  if (old.canSet && !now.canSet) findings.push(breaks("it can no longer be set"));
  if (!old.canSet && now.canSet) findings.push(harmless("it can now be set"));
  if (old.canDelete && !now.canDelete && now.kind === "property") findings.push(breaks("it can no longer be deleted"));
  if (!old.isAbstract && now.isAbstract) findings.push(breaks("it is now abstract"));
  return [...findings, ...compareTypes("its type", old.type, now.type)];
}

function compareClasses(old: ClassShape, now: ClassShape): Finding[] {
  const findings = [
    ...basesOnlyIn(old, now).map((name) => breaks(`base \`${name}\` is removed`)),
    ...basesOnlyIn(now, old).map((name) => harmless(`base \`${name}\` is added`)),
  ];
  if (!old.isFrozen && now.isFrozen) findings.push(breaks("it is now frozen"));
  // Operators and protocols work whether or not a docstring gives them an entry.
  old.members().forEach(({ isPublic }, name) => {
    if (isPublic || !isSpecial(name) || OF_OBJECT.test(name) || old.member(name)?.kind !== "function") return;
    if (!now.member(name)) findings.push(...within(`\`${name}\``, [lostMember(now)]));
  });
  return findings;
}

function basesOnlyIn(one: ClassShape, other: ClassShape): string[] {
  // The standard library offers many classes from two modules, as `typing` and `collections.abc` do.
  const keysOf = ({ names, isOutside }: ClassShape["ancestors"][number]): readonly string[] =>
    isOutside ? names.map((name) => name.slice(name.lastIndexOf(".") + 1)) : names;
  const known = new Set(other.ancestors.flatMap(keysOf));
  // Any exception is one of these, which its base outside the sources does not show.
  if ([...known].some((name) => /^\w*(?:Error|Warning|Exception)$/.test(name) && name !== "BaseException"))
    known.add("Exception").add("BaseException");
  return one.ancestors.filter((base) => !keysOf(base).some((key) => known.has(key))).map(({ names }) => names[0] ?? "");
}

function lostMember(owner: ClassShape): Finding {
  const base = owner.ancestors.find(({ isOutside }) => isOutside)?.names[0];
  return breaks(base ? `the definition is removed, unless \`${base}\` has one` : "the definition is removed");
}

/** A class without a constructor takes no arguments, unless one is outside the sources. */
export function compareConstructors(old: Shape & ClassShape, now: Shape & ClassShape): Finding[] {
  const [before, after] = [old, now].map((type) => {
    const constructor = type.member("__init__") ?? type.member("__new__");
    if (constructor) return constructor.kind === "function" ? constructor : undefined;
    const isKnown = type.ancestors.every(({ isOutside, names }) => !isOutside || names[0] === "abc.ABC");
    return isKnown ? NO_ARGUMENTS : undefined;
  });
  if (!before || !after) return [harmless("the other constructor is outside the sources, and is not compared")];
  if ("kind" in before && "kind" in after) return compareCalls(before, after);
  const signatureOf = (side: typeof before): Signature =>
    "kind" in side ? (side.implementation ?? side.overloads[0] ?? NO_ARGUMENTS) : side;
  return compareSignatures(signatureOf(before), signatureOf(after));
}

/** For a class whose members the diff could not pair. */
export function compareMembers(old: ClassShape, now: ClassShape): Finding[] {
  return [...old.members()].flatMap(([name, { isPublic }]) => {
    const [before, after] = [old.member(name), now.member(name)];
    if (!isPublic || !before) return [];
    return within(`\`${name}\``, after ? compareShapes(before, after) : [lostMember(now)]);
  });
}
