/** Whether the calls that one signature took still work, and mean the same, with another. */
import type { Finding } from "../../../src/plugin.js";
import { anyBreaks, breaks, harmless, within } from "./findings.js";
import type { FunctionShape, Parameter, Signature, Value } from "./shape.js";

/** Stubs and overloads write it for a default that they do not tell. */
const UNTOLD = "...";

export function compareCalls(old: FunctionShape, now: FunctionShape): Finding[] {
  if (!old.implementation || !now.implementation) return compareOverloads(formsOf(old), formsOf(now));
  const findings = compareSignatures(old.implementation, now.implementation);
  // Without overloads on both sides, the implementations tell it all.
  if (anyBreaks(findings) || old.overloads.length === 0 || now.overloads.length === 0) return findings;
  const reasons = new Set(findings.map(({ reason }) => reason));
  const more = compareOverloads(old.overloads, now.overloads);
  return [...findings, ...more.filter(({ reason }) => !reasons.has(reason.replace(/^in overload \d+, /, "")))];
}

function formsOf({ implementation, overloads }: FunctionShape): Signature[] {
  return overloads.length === 0 && implementation ? [implementation] : overloads;
}

/** Overloads have no names, so those that are unchanged pair first, and the rest with one that takes their calls. */
function compareOverloads(old: readonly Signature[], now: readonly Signature[]): Finding[] {
  const [oldKeys, newKeys] = [new Set(old.map(keyOf)), new Set(now.map(keyOf))];
  const fresh = now.filter((signature) => !oldKeys.has(keyOf(signature)));
  const findings = old.flatMap((signature, index) => {
    if (newKeys.has(keyOf(signature))) return [];
    const outcomes = fresh.map((candidate) => compareSignatures(signature, candidate));
    const [best] = outcomes.sort((a, b) => Number(anyBreaks(a)) - Number(anyBreaks(b)) || a.length - b.length);
    return best ? within(`overload ${index + 1}`, best) : breaks(`overload ${index + 1} is removed`);
  });
  return now.length > old.length ? [...findings, harmless("an overload is added")] : findings;
}

function keyOf({ parameters, returns }: Signature): string {
  const listed = parameters.map(({ name, kind, type, default: value }) => [name, kind, type?.meaning, value?.meaning]);
  return JSON.stringify([listed, returns?.meaning]);
}

export function compareSignatures(old: Signature, now: Signature): Finding[] {
  const successors = pairParameters(old.parameters, now.parameters);
  const positions = new Map(now.parameters.map((parameter, position) => [parameter, position]));
  const kinds = new Set(now.parameters.map(({ kind }) => kind));
  const findings = old.parameters.flatMap((parameter, position) => {
    const successor = successors.get(parameter);
    if (!successor) return removal(parameter, kinds, now.parameters[position]);
    const moved = isPositional(parameter) && isPositional(successor) && positions.get(successor) !== position;
    const changes = compareParameters(parameter, successor);
    if (!moved) return changes;
    const to = (positions.get(successor) ?? 0) + 1;
    return [breaks(`${labelOf(parameter)} moves from position ${position + 1} to ${to}`), ...changes];
  });
  const kept = new Set(successors.values());
  const hadRest = old.parameters.some(({ kind }) => kind === "*");
  for (const parameter of now.parameters) if (!kept.has(parameter)) findings.push(addition(parameter, hadRest));
  return [...findings, ...compareTypes("the return type", old.returns, now.returns)];
}

/** By name where a caller can write it, and else by position. */
function pairParameters(old: readonly Parameter[], now: readonly Parameter[]): Map<Parameter, Parameter> {
  const handleOf = ({ name, kind }: Parameter): string => (kind === "*" || kind === "**" ? kind : name);
  const byHandle = new Map(now.map((parameter) => [handleOf(parameter), parameter]));
  const oldHandles = new Set(old.map(handleOf));
  const pairs = new Map<Parameter, Parameter>();
  old.forEach((parameter, position) => {
    const there = now[position];
    const isRenamed = there && isPositional(parameter) && isPositional(there) && !oldHandles.has(there.name);
    const successor = byHandle.get(handleOf(parameter)) ?? (isRenamed ? there : undefined);
    if (successor) pairs.set(parameter, successor);
  });
  return pairs;
}

function compareParameters(old: Parameter, now: Parameter): Finding[] {
  const label = labelOf(old);
  const findings: Finding[] = [];
  if (old.name !== now.name && old.kind === "ordinary")
    findings.push(breaks(`${label} is replaced by \`${now.name}\``));
  if (old.kind !== now.kind)
    findings.push(
      now.kind === "ordinary" ? harmless(`${label} is no longer ${old.kind}`) : breaks(`${label} is now ${now.kind}`),
    );
  if (old.default && !now.default) findings.push(breaks(`${label} is now required`));
  else if (!old.default && now.default) findings.push(harmless(`${label} is now optional`));
  else findings.push(...compareValues(`the default of ${label}`, old.default, now.default));
  return [...findings, ...compareTypes(`the type of ${label}`, old.type, now.type)];
}

function removal(old: Parameter, kinds: ReadonlySet<Parameter["kind"]>, inItsPlace: Parameter | undefined): Finding {
  const takesPosition = kinds.has("*") && !(inItsPlace && isPositional(inItsPlace));
  const takesKeyword = kinds.has("**");
  const isTaken =
    (old.kind === "positional-only" && takesPosition) ||
    (old.kind === "keyword-only" && takesKeyword) ||
    (old.kind === "ordinary" && takesPosition && takesKeyword);
  const reason = `${labelOf(old)} is removed`;
  return isTaken ? harmless(`${reason}, but a variadic parameter takes it`) : breaks(reason);
}

function addition(now: Parameter, hadRest: boolean): Finding {
  const label = labelOf(now);
  if (now.kind === "*" || now.kind === "**") return harmless(`${label} is added`);
  if (!now.default) return breaks(`required ${label} is added`);
  if (hadRest && isPositional(now)) return breaks(`${label} is added, and takes an argument that was variadic`);
  return harmless(`optional ${label} is added`);
}

export function compareValues(subject: string, old: Value | undefined, now: Value | undefined): Finding[] {
  if (!old || !now || old.meaning === now.meaning || old.written === UNTOLD || now.written === UNTOLD) return [];
  if (old.written === now.written) return [breaks(`${subject} changes with what \`${now.written}\` stands for`)];
  return [breaks(`${subject} changes from \`${old.written}\` to \`${now.written}\``)];
}

/** Python does not enforce annotations, and only a type checker could tell whether one admits another. */
export function compareTypes(subject: string, old: Value | undefined, now: Value | undefined): Finding[] {
  if (!old || !now || old.meaning === now.meaning) return [];
  return [harmless(`${subject} changes from \`${old.written}\` to \`${now.written}\``)];
}

function isPositional({ kind }: Parameter): boolean {
  return kind === "ordinary" || kind === "positional-only";
}

function labelOf({ name, kind }: Parameter): string {
  return `parameter \`${kind === "*" || kind === "**" ? kind : ""}${name}\``;
}
