/** Changes to types and to lists of parameters. */
import type { Finding } from "../../../src/plugin.js";
import type { Parameter } from "./shapes.js";
import { type Type, addsConst, asValue, isMoreGeneral, likenessOf } from "./types.js";

export const breaks = (reason: string): Finding => ({ breaking: true, reason });
export const harmless = (reason: string): Finding => ({ breaking: false, reason });

/** Which way a value goes. A type must be `exact` where callers repeat it, as in an override, or may assign to it. */
export type Flow = "in" | "out" | "exact";

export function compareTypes(subject: string, old: Type | undefined, now: Type | undefined, flow: Flow): Finding[] {
  if (!old || !now) return [];
  const likeness = likenessOf(old, now);
  if (likeness === "same") return [];
  const change =
    old.written === now.written
      ? `${subject}, ${now.written}, now means another type`
      : `${subject} changed from ${old.written} to ${now.written}`;
  const asValues = flow === "exact" ? likeness : likenessOf(asValue(old), asValue(now));
  if (likeness === "open" || asValues === "open")
    return [harmless(`${change}; whether that breaks depends on a type that is not known`)];
  if (flow === "in" && isMoreGeneral(now, old))
    return [harmless(`${change}; whether calls can deduce it is not known`)];
  const converts =
    flow === "in" ? addsConst(old, now) : flow === "out" && (addsConst(now, old) || old.written === "void");
  return [{ breaking: !converts && asValues !== "same", reason: change }];
}

/** `noun` is what the list's items are called. With `mustMatch`, overrides repeat the list. */
export function compareParameters(
  noun: string,
  old: readonly Parameter[],
  now: readonly Parameter[],
  mustMatch: boolean,
): Finding[] {
  const findings: Finding[] = [];
  for (let index = 0; index < Math.max(old.length, now.length); index++) {
    const [before, after, subject] = [old[index], now[index], `${noun} ${index + 1}`];
    if (before && after) findings.push(...compareParameter(subject, before, after, mustMatch));
    else if (!after)
      findings.push({ breaking: mustMatch || !now.at(-1)?.isVariadic, reason: `${subject} was removed` });
    else if (after.default === undefined && !after.isVariadic)
      findings.push(breaks(`${subject} was added without a default`));
    else if (mustMatch) findings.push(breaks(`${subject} was added, which overrides lack`));
    else findings.push(harmless(`${subject} was added, and may be left out`));
  }
  return findings;
}

function compareParameter(subject: string, old: Parameter, now: Parameter, mustMatch: boolean): Finding[] {
  if (old.isVariadic && !now.isVariadic) return [breaks(`${subject} is no longer variadic`)];
  if (now.isVariadic && !old.isVariadic) return [{ breaking: mustMatch, reason: `${subject} is now variadic` }];
  const findings = compareTypes(`the type of ${subject}`, old.type, now.type, mustMatch ? "exact" : "in");
  if (old.default === now.default) return findings;
  if (now.default === undefined) return [...findings, breaks(`${subject} lost its default`)];
  return [
    ...findings,
    harmless(old.default === undefined ? `${subject} now has a default` : `the default of ${subject} changed`),
  ];
}
