/** Compares parameters, results and type parameters, which members share with delegates and generic types. */
import type { Finding } from "../../../src/plugin.js";
import { breaks, compareTypeUses, compareValues, harmless, leftOpen, mayBeSame, shown, toggled } from "./findings.js";
import type { DotnetShape, ParameterShape, TypeParameterShape, TypeUse } from "./shape.js";

/** `isRepeated` says that other assemblies repeat the signature, to override or implement it. */
export function compareSignatures(old: DotnetShape, now: DotnetShape, isRepeated: boolean): Finding[] {
  const subject = old.kind === "enum" ? "the underlying type" : old.parameters ? "the result type" : "the type";
  const findings = compareTypeUses(subject, old.type, now.type);
  if (old.passing !== now.passing) {
    const isLooser = old.passing === "ref readonly" && now.passing === "ref" && !isRepeated;
    findings.push({ breaking: !isLooser, reason: `the result is now ${passed(now.passing)}` });
  }
  return [
    ...findings,
    ...compareParameters(old, now, isRepeated),
    ...compareTypeParameters(old.typeParameters, now.typeParameters, isRepeated && old.is === "member"),
  ];
}

function passed(passing: string | undefined): string {
  return passing === undefined ? "passed by value" : `passed as ${passing}`;
}

function compareParameters({ parameters: old }: DotnetShape, shape: DotnetShape, isRepeated: boolean): Finding[] {
  const now = shape.parameters;
  if (!old || !now) return [];
  if (old.length !== now.length) return [changeOfCount(old, now)];
  const mayBeLeftOut = (parameter: ParameterShape): boolean => {
    const rest = old.filter((each) => each !== parameter);
    const overloads = shape.is === "member" ? (shape.overloads?.() ?? []) : [];
    return overloads.some((overload) => takesSameCalls(overload, old) || takesSameCalls(overload, rest));
  };
  return old.flatMap((before, index) => {
    const after = now[index] as ParameterShape;
    const findings = compareParameter(before, after, isRepeated);
    if (before.byDefault && !after.byDefault) {
      const reason = `parameter ${after.name} is no longer optional`;
      findings.push(mayBeLeftOut(before) ? harmless(`${reason}, but an overload takes such calls`) : breaks(reason));
    }
    return findings;
  });
}

function changeOfCount(old: readonly ParameterShape[], now: readonly ParameterShape[]): Finding {
  const list = (parameters: readonly ParameterShape[]): string => parameters.map(({ type }) => shown(type)).join(", ");
  const reason = `the parameters changed from (${list(old)}) to (${list(now)})`;
  return breaks(takesSameCalls(now, old) ? `${reason}, so callers must be compiled again` : reason);
}

/** Whether every call that was written for `old` compiles against `now`. */
function takesSameCalls(now: readonly ParameterShape[], old: readonly ParameterShape[]): boolean {
  if (now.length < old.length) return false;
  return now.every((after, index) => {
    const before = old[index];
    if (!before) return after.byDefault !== undefined || after.isParams === true;
    return (
      !compareParameter(before, after, false).some(({ breaking }) => breaking) &&
      (!before.byDefault || !!after.byDefault)
    );
  });
}

function compareParameter(old: ParameterShape, now: ParameterShape, isRepeated: boolean): Finding[] {
  const subject = `parameter ${now.name}`;
  const findings = compareTypeUses(`the type of ${subject}`, old.type, now.type);
  if (old.name !== now.name && old.name !== "") findings.push(breaks(`parameter ${old.name} is now named ${now.name}`));
  if (old.passing !== now.passing) {
    const isLooser = now.passing === "ref readonly" && (old.passing === "ref" || old.passing === "in") && !isRepeated;
    findings.push({ breaking: !isLooser, reason: `${subject} is now ${passed(now.passing)}` });
  }
  if (!old.byDefault && now.byDefault) findings.push(harmless(`${subject} is now optional`));
  return [
    ...findings,
    ...compareValues(`the default of ${subject}`, old.byDefault, now.byDefault),
    ...toggled(
      old.isParams,
      now.isParams,
      harmless(`${subject} is now params`),
      breaks(`${subject} is no longer params`),
    ),
    ...toggled(
      old.isReceiver,
      now.isReceiver,
      harmless("it is now an extension method"),
      breaks("it is no longer an extension method"),
    ),
  ];
}

function compareTypeParameters(
  old: readonly TypeParameterShape[] | undefined,
  now: readonly TypeParameterShape[] | undefined,
  isRepeated: boolean,
): Finding[] {
  if (!old || !now) return [];
  if (old.length !== now.length)
    return [breaks(`the number of type parameters changed from ${old.length} to ${now.length}`)];
  return old.flatMap((before, index) => {
    const after = now[index] as TypeParameterShape;
    const findings = compareConstraints(before.constraints, after, isRepeated);
    if (before.variance !== after.variance) {
      const reason = `type parameter ${after.name} is now ${after.variance ?? "invariant"}`;
      findings.push({ breaking: before.variance !== undefined, reason });
    }
    return findings;
  });
}

const WIDENING = "allows ref struct";
/** The constraints that a stronger one includes. */
const IMPLIED = new Map([
  ["unmanaged", ["struct", "new()"]],
  ["struct", ["new()"]],
]);

function compareConstraints(
  old: readonly TypeUse[],
  { name, constraints: now }: TypeParameterShape,
  isRepeated: boolean,
): Finding[] {
  const lacks = (list: readonly TypeUse[], { signature }: TypeUse): boolean =>
    !list.some((each) => each.signature === signature);
  const gained = now
    .filter((each) => lacks(old, each))
    .map((constraint) => {
      const reason = `${name} has the new constraint ${shown(constraint)}`;
      if (old.some((each) => mayBeSame(each, constraint))) return leftOpen(reason, "the type");
      const wasImplied = old.some(({ signature }) => IMPLIED.get(signature)?.includes(constraint.signature));
      return { breaking: isRepeated || !(wasImplied || constraint.signature === WIDENING), reason };
    });
  const lost = old
    .filter((constraint) => !now.some((each) => mayBeSame(each, constraint)))
    .map((constraint) => ({
      breaking: isRepeated || constraint.signature === WIDENING,
      reason: `${name} lost the constraint ${shown(constraint)}`,
    }));
  return [...gained, ...lost];
}
