/** Verdicts, and when two types or values are known to differ. */
import type { Finding } from "../../../src/plugin.js";
import { displaySignature } from "../display.js";
import type { TypeUse, Value } from "./shape.js";

export const breaks = (reason: string): Finding => ({ breaking: true, reason });
export const harmless = (reason: string): Finding => ({ breaking: false, reason });

export function leftOpen(reason: string, unknown: string): Finding {
  return harmless(`${reason}; whether that breaks is open, as ${unknown} is unknown`);
}

/** The finding for a fact that came or went. */
export function toggled(old: boolean | undefined, now: boolean | undefined, came?: Finding, went?: Finding): Finding[] {
  const finding = !old === !now ? undefined : now ? came : went;
  return finding ? [finding] : [];
}

export function shown({ signature }: TypeUse): string {
  return displaySignature(signature);
}

/** An unknown name may be qualified in another way, and a `?` on it may or may not make another type. */
export function mayBeSame(old: TypeUse, now: TypeUse): boolean {
  if (old.signature === now.signature) return true;
  const bare = ({ signature }: TypeUse): string => signature.replace(/System\.Nullable\{|[^.,{}]+\.|[{}]/g, "");
  return (old.isUnknown === true || now.isUnknown === true) && bare(old) === bare(now);
}

export function compareTypeUses(subject: string, old: TypeUse | undefined, now: TypeUse | undefined): Finding[] {
  if (!old || !now || old.signature === now.signature) return [];
  const [from, to] = shown(old) === shown(now) ? [old.signature, now.signature] : [shown(old), shown(now)];
  const reason = `${subject} changed from ${from} to ${to}`;
  return [mayBeSame(old, now) ? leftOpen(reason, "the type") : breaks(reason)];
}

export function compareValues(subject: string, old: Value | undefined, now: Value | undefined): Finding[] {
  if (!old || !now || old.text === now.text) return [];
  const reason = `${subject} changed from ${old.text} to ${now.text}`;
  return [old.form === now.form && old.form !== "unknown" ? breaks(reason) : leftOpen(reason, "a value")];
}
